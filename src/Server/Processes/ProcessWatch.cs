using System.Diagnostics;
using System.Runtime.InteropServices;
using Wsd.FileSystem.Watching;

namespace Wsd.Server.Processes;

/// <summary>Notices when another process ends.</summary>
internal static partial class ProcessWatch
{
    private const int PidfdOpen = 434;

    /// <summary>The process that started this one. Null where the system does not say, or if it is already gone.</summary>
    public static int? ParentId => !OperatingSystem.IsWindows() && GetParentId() is > 1 and var id ? id : null;

    /// <summary>A process that cannot be seen is not watched: the client may be on another machine, or outside this container.</summary>
    public static void OnExit(int processId, Action exited) => new Thread(() =>
    {
        if (WaitFor(processId))
        {
            exited();
        }
    })
    { IsBackground = true, Name = "process watch" }.Start();

    private static bool WaitFor(int processId)
    {
        // This needs no polling, and sees the end of a process that nobody has waited for yet.
        if (OperatingSystem.IsLinux() && SystemCall(PidfdOpen, processId, 0) is >= 0 and var descriptor)
        {
            Descriptors.WaitUntilReadable((int)descriptor);
            return true;
        }

        try
        {
            using var process = Process.GetProcessById(processId);
            process.WaitForExit();
            return true;
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "getppid")]
    private static partial int GetParentId();

    [LibraryImport("libc", EntryPoint = "syscall")]
    private static partial nint SystemCall(nint number, nint first, nint second);
}
