using Serilog;
using Serilog.Core;
using Serilog.Events;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Server.Startup;

/// <summary>The server's log, in the state folder. It never holds a file's content or a setting's value.</summary>
internal static class FileLog
{
    /// <summary>If the folder cannot be written, nothing is logged and the server runs all the same.</summary>
    public static Logger Open(ProgramOptions options)
    {
        var level = LevelOf(options);
        return new LoggerConfiguration().MinimumLevel.Is(level).Enrich.WithProperty("Process", Environment.ProcessId).WriteTo.File(
            Path.Join(FolderOf(options), "wsd-.log"),
            outputTemplate: "{Timestamp:yyyy-MM-dd HH:mm:ss.fff} {Process} {Level:u3} {Message:lj}{NewLine}",
            formatProvider: System.Globalization.CultureInfo.InvariantCulture,
            fileSizeLimitBytes: 4 * Limits.MiB,
            shared: true,
            rollingInterval: RollingInterval.Day,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: 8).CreateLogger();
    }

    public static LogEventLevel LevelOf(ProgramOptions options) => Enum.TryParse<LogEventLevel>(options.LogLevel, ignoreCase: true, out var level)
        ? level
        : throw new WsdException(ErrorCode.InvalidParams, $"'{options.LogLevel}' is not a log level. Use debug, information, warning or error.");

    /// <summary>The file that is being written, or the folder if there is none.</summary>
    public static string PathOf(ProgramOptions options) =>
        Disk.List(FolderOf(options)).LastOrDefault(file => file.Extension == ".log")?.FullName ?? FolderOf(options);

    /// <summary>Logs a bug by its type and stack alone, since an exception's message may quote the input.</summary>
    public static void Bug(this ILogger log, string during, Exception e) =>
        log.Error("{During} failed with {Type}\n{Stack}", during, e.GetBaseException().GetType().FullName, e.GetBaseException().StackTrace);

    private static string FolderOf(ProgramOptions options) => Path.Join(options.StateFolder, "logs");
}
