using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Wsd.FileSystem;

namespace Wsd.Server.Proxy.Processes;

/// <summary>
/// A server and all that it starts. Where there is <c>setsid</c> they form a process group, which outlives their parents,
/// and a guard ends that group even if this process is killed. Elsewhere only the living server's descendants can be found.
/// </summary>
internal sealed partial class ServerProcess : IDisposable
{
    private const int KillSignal = 9;
    private const int TerminateSignal = 15;

    // The second read returns when this process has ended, in whatever way.
    private const string GuardScript = """read -r group || exit; read -r _; kill -s KILL -- "-$group" """;

    private readonly Process server;
    private readonly Process? guard;

    /// <exception cref="WsdException">The program cannot be started.</exception>
    public ServerProcess(string[] command)
    {
        var program = ProgramSearch.Find(command[0]) ?? throw CannotStart(command[0],
            !ProgramSearch.IsPath(command[0]) ? "there is no such program on PATH" : Path.Exists(command[0]) ? "it is not an executable file" : "there is no such file");
        var setsid = OperatingSystem.IsWindows() ? null : ProgramSearch.Find("setsid");
        try
        {
            guard = setsid is null ? null : Start([setsid, "/bin/sh", "-c", GuardScript], isSilent: true);
            server = Start(setsid is null ? [program, .. command[1..]] : [setsid, program, .. command[1..]], isSilent: false);
        }
        catch (Win32Exception e)
        {
            throw CannotStart(command[0], Marshal.GetPInvokeErrorMessage(e.NativeErrorCode));
        }

        guard?.StandardInput.WriteLine(server.Id);
        (Input, Output) = (server.StandardInput.BaseStream, server.StandardOutput.BaseStream);
        Exited = server.WaitForExitAsync();
    }

    public Stream Input { get; }

    public Stream Output { get; }

    public Task Exited { get; }

    /// <summary>After a signal, 128 and its number.</summary>
    public int ExitCode => server.ExitCode;

    /// <summary>Asks it to end, where the system has a way to ask.</summary>
    public void Terminate()
    {
        if (!OperatingSystem.IsWindows() && !Exited.IsCompleted)
        {
            _ = Signal(guard is null ? server.Id : -server.Id, TerminateSignal);
        }
    }

    /// <summary>Ends whatever is left of it.</summary>
    public void Kill()
    {
        try
        {
            if (!Exited.IsCompleted)
            {
                server.Kill(entireProcessTree: true);
            }
        }
        catch (AggregateException)
        {
            // A descendant runs as another user.
        }

        if (guard is not null)
        {
            _ = Signal(-server.Id, KillSignal);
            guard.Kill();
            guard.WaitForExit();
        }

        Exited.Wait();
    }

    public void Dispose()
    {
        guard?.Dispose();
        server.Dispose();
    }

    private static Process Start(string[] command, bool isSilent) =>
        Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = isSilent })!;

    private static WsdException CannotStart(string program, string reason) => new(ErrorCode.FileNotFound, $"Cannot start '{program}': {reason}.");

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Signal(int processId, int signal);
}
