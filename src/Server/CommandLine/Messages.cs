using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine;

/// <summary>How commands print. Results go to standard output, and all else to standard error.</summary>
internal static class Messages
{
    public static void Json(JsonValue value) => Terminal.Out.Raw(JsonFormat.Indented.Write(value) + "\n");

    public static void Json(object result)
    {
        // A result can be nested deeper than any file may be, and is then left on one line.
        var json = ProtocolJson.Write(result);
        Terminal.Out.Raw((JsoncParser.ParseExact(json) is { } value ? JsonFormat.Indented.Write(value) : json) + "\n");
    }

    public static void Note(string message) => Terminal.Error.Line(WithShortPath(message));

    /// <summary>A server that a person has started by hand would seem to hang.</summary>
    public static void NoteIfTyped(string client)
    {
        if (!Console.IsInputRedirected)
        {
            Note($"This waits for {client} on standard input, and is meant to be started by one. Ctrl+C ends it.");
        }
    }

    public static void Error(string message) => Terminal.Error.Line(new("error: ", Style.Red), WithShortPath(message));

    public static void Warn(IReadOnlyList<string>? warnings)
    {
        foreach (var warning in warnings ?? [])
        {
            Terminal.Error.Line(new("warning: ", Style.Yellow), WithShortPath(warning));
        }
    }

    public static void Warn(IReadOnlyList<FileProblem> problems)
    {
        foreach (var problem in problems)
        {
            Warn([$"{Show(problem.Uri, problem.Range)}:{problem.Range.Start.Character + 1}: {problem.Message}"]);
        }
    }

    /// <summary>A path as short as it can be and still be followed from here, with a line if there is a range.</summary>
    public static string Show(ResourceUri uri, TextRange? range = null)
    {
        var (path, here, home) = (uri.IsFile ? uri.LocalPath : uri.ToString(), Environment.CurrentDirectory, LocalPath.Home);
        var relative = uri.IsFile ? Path.GetRelativePath(here, path) : path;
        var whole = !OperatingSystem.IsWindows() && home.Length > 1 && LocalPath.Contains(home, path) ? "~" + path[home.Length..] : path;
        return (relative.Length <= whole.Length ? relative : whole) + (range is null ? "" : $":{range.Start.Line + 1}");
    }

    /// <summary>Messages give the whole path of a file, of which the current folder goes without saying.</summary>
    public static string WithShortPath(string message) => Path.EndsInDirectorySeparator(Environment.CurrentDirectory)
        ? message
        : $" {message}".Replace($" {Environment.CurrentDirectory}{Path.DirectorySeparatorChar}", " ", StringComparison.Ordinal)[1..];
}
