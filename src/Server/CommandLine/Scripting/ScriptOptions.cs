using System.CommandLine;
using System.Globalization;
using System.Runtime.InteropServices;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Text;
using Wsd.Server.Scripts;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine.Scripting;

/// <summary>What the commands that run scripts share.</summary>
internal static class ScriptOptions
{
    public static readonly Option<string> File = Text("--file", "DOC", "The active document.");
    public static readonly Option<string> Selection = Text(
        "--selection", "LINE[:COL]-LINE[:COL]", "What is selected in it, counted from one. Without columns, whole lines.");
    public static readonly Option<string> Timeout = Text("--timeout", "SECONDS", "Stop it after this long.");
    public static readonly Choice Runtime = new("--runtime", ["embedded", "node"], "What to run it on, whatever wsd.scripts.runtime says.");
    public static readonly Flag TypeScript = new("--typescript", "Read the code as TypeScript.", "--ts");

    public static double? TimeoutOf(Invocation run) => run.Get(Timeout) is not { } text ? null
        : double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds) ? seconds
        : throw new WsdException(ErrorCode.InvalidParams, $"--timeout needs a number of seconds, not '{text}'.");

    public static Engine? RuntimeOf(Invocation run) => run.Get(Runtime) is { } word ? Enum.Parse<Engine>(word, ignoreCase: true) : null;

    public static TextRange[]? SelectionsOf(Invocation run) => run.Get(Selection) is not { } text ? null
        : run.Has(File) && text.Split('-') is { Length: <= 2 } ends && PositionOf(ends[0], isEnd: false) is { } start
            && PositionOf(ends[^1], isEnd: true) is { } end ? [new(start, end)]
        : throw new WsdException(ErrorCode.InvalidParams, $"--selection goes with --file, and is written as 3-7 or 3:5-7:1, not '{text}'.");

    /// <summary>Text is printed as it is, and any other value as JSON.</summary>
    public static void Print(JsonValue? value)
    {
        if (value is not null)
        {
            Terminal.Out.Raw($"{value.AsString ?? JsonFormat.Indented.Write(value)}\n");
        }
    }

    /// <summary>Runs some work that Ctrl+C and SIGTERM cancel.</summary>
    public static T Interruptibly<T>(Func<CancellationToken, Task<T>> work)
    {
        var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = Signals.On(PosixSignal.SIGINT, stop.Cancel), terminate = Signals.On(PosixSignal.SIGTERM, stop.Cancel);
        try
        {
            return work(stop.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException e)
        {
            throw new WsdException(ErrorCode.Stopped, "It was interrupted.", e);
        }
    }

    private static Position? PositionOf(string text, bool isEnd) =>
        text.Split(':').Select(part => int.TryParse(part, NumberStyles.None, null, out var number) ? number : 0).ToList() switch
        {
            [> 0 and var line] => new(isEnd ? line : line - 1, 0),
            [> 0 and var line, > 0 and var column] => new(line - 1, column - 1),
            _ => null,
        };
}
