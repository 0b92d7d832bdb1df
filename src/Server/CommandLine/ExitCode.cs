using Wsd.FileSystem;

namespace Wsd.Server.CommandLine;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>Findings, nothing found, or a run that failed.</summary>
    public const int Failure = 1;

    /// <summary>Wrong usage, or input that cannot be used.</summary>
    public const int Usage = 2;

    public static int Of(ErrorCode code) =>
        code is ErrorCode.IoError or ErrorCode.NoPermission or ErrorCode.ReadOnly or ErrorCode.Conflict or ErrorCode.Untrusted
            or ErrorCode.ScriptFailed or ErrorCode.Stopped or ErrorCode.TimedOut or ErrorCode.GalleryFailed ? Failure : Usage;
}
