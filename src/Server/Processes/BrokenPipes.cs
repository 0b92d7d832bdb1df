using System.Runtime.InteropServices;

namespace Wsd.Server.Processes;

/// <summary>
/// .NET ignores SIGPIPE, and a child would inherit that, so that the writer in <c>yes | head</c> would not be ended.
/// A handler is not inherited, and one that does nothing is all the same to this process.
/// </summary>
internal static partial class BrokenPipes
{
    private const int PipeSignal = 13;

    /// <summary>Managed code cannot run in a signal handler, so a function of the C library that changes nothing stands in.</summary>
    public static void RestoreForChildren()
    {
        if (!OperatingSystem.IsWindows() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "getpid", out var harmless))
        {
            _ = Handle(PipeSignal, harmless);
        }
    }

    [LibraryImport("libc", EntryPoint = "signal")]
    private static partial nint Handle(int signal, nint handler);
}
