using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Tasks.Matching;
using Wsd.Extensions.Tasks.Shells;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks;

/// <summary>Works out what one task runs, where, and with what.</summary>
internal sealed class CommandReader(TaskDefinition task, Circumstances run, MatcherLibrary library, Action<string> warn)
{
    private readonly Section section = task.Section;
    private readonly Substitution variables = new(run, task.Section);

    private SettingsView View => run.Tasks.View;

    /// <returns>Null if the task only gathers others.</returns>
    public async Task<TaskCommand?> ReadAsync()
    {
        if (await WordsAsync() is not { } words)
        {
            return null;
        }

        var options = section.Expect<JsonObject>(task.Json, "options");
        var folder = await FolderAsync(options);
        var command = new TaskCommand([], "", folder, await EnvironmentAsync(options), await MatchersAsync(folder));
        command = task.Type == "process" ? AsProcess(command, words) : await InShellAsync(command, words, section.Expect<JsonObject>(options, "shell"));
        return command.Arguments.Concat(command.Environment.Select(each => each.Name + each.Value)).Any(text => text.Contains('\0'))
            ? throw task.Refuse($"The command of '{task.Label}' holds a NUL character, which no program can be given.")
            : command;
    }

    private static TaskCommand AsProcess(TaskCommand command, List<Word> words) => command with
    {
        Arguments = words.ConvertAll(word => Piece.Join(word.Pieces)),
        Line = string.Join(' ', words.Select(word => Piece.Join(Piece.Masked(word.Pieces))).Select(text =>
            text.Length == 0 ? "''"
            : ShellLine.IsPlain(text.Replace('=', '_').Replace(',', '_'), Dialect.Posix) ? text
            : ShellLine.Write(Dialect.Posix, [new(text, IsData: true)]))),
    };

    private async Task<TaskCommand> InShellAsync(TaskCommand command, List<Word> words, JsonObject? chosen)
    {
        var shell = Shell.For(chosen is null ? null : await variables.ValueAsync(chosen), View.For(section.Folder?.Uri));
        var pieces = new Quoting(shell.Dialect, chosen?["quoting"]).Join(words);
        try
        {
            return command with
            {
                Arguments = [.. shell.Command, ShellLine.Write(shell.Dialect, pieces)],
                Line = ShellLine.Write(shell.Dialect, Piece.Masked(pieces)),
                EndsVerbatim = shell.Dialect == Dialect.Cmd,
            };
        }
        catch (WsdException e)
        {
            throw task.Refuse($"In the task '{task.Label}', {e.Message}");
        }
    }

    private async Task<List<Word>?> WordsAsync()
    {
        if (task.Type == NpmScripts.Type)
        {
            var script = await variables.TextAsync(
                section.Expect<JsonString>(task.Json, "script") ?? throw task.Refuse($"The npm task '{task.Label}' needs a 'script'."));
            return NpmScripts.CommandOf(View, task, script, await PackagePathAsync(), warn).ConvertAll(text => new Word([new(text, IsData: true)]));
        }

        if (task.Type is not ("shell" or "process"))
        {
            var hint = Wording.DidYouMean(task.Type, ["shell", "process"]);
            throw task.Refuse(
                $"The task '{task.Label}' has the type '{task.Type}', which needs an extension in VS Code. Tasks of the types shell, process and npm run here.{hint}",
                ErrorCode.Unsupported);
        }

        if (task.Json["command"] is not { IsTruthy: true } command)
        {
            return task.IsComposite
                ? null
                : throw task.Refuse($"The task '{task.Label}' has neither a 'command' for {TaskSyntax.KeyOf(View.Client.Platform)} nor 'dependsOn'.");
        }

        var words = new List<Word>();
        foreach (var written in (section.Expect<JsonArray>(task.Json, "args")?.Items ?? []).Prepend(command))
        {
            var text = (written["value"] ?? written) switch
            {
                JsonString one => one.Value,
                JsonArray several when several.Items.All(item => item is JsonString) => string.Join(' ', several.Strings),
                _ => throw section.Refuse(written, "A command or an argument must be a string, or an object with a 'value' and its 'quoting'."),
            };
            var style = written is not JsonObject ? null
                : written["quoting"]?.AsString?.ToLowerInvariant() is ("weak" or "escape") and var chosen ? chosen
                : "strong";
            words.Add(new(await variables.PiecesAsync(new(text) { Span = written.Span }), style));
        }

        return words;
    }

    /// <summary>A path that is written with a leading slash still starts at the workspace folder.</summary>
    private Task<string> PackagePathAsync() =>
        section.Expect<JsonString>(task.Json, "path") is { } path
            ? variables.TextAsync(new(path.Value.TrimStart('/')) { Span = path.Span })
            : Task.FromResult("");

    private async Task<string> FolderAsync(JsonObject? options)
    {
        var root = section.Folder?.Uri ?? ResourceUri.FromPath(View.Client.Environment.CurrentFolder);
        var path = section.Expect<JsonString>(options, "cwd") is { } cwd ? await variables.TextAsync(cwd)
            : task.Type == NpmScripts.Type ? await PackagePathAsync()
            : "";
        return path.Contains('\0')
            ? throw task.Refuse($"The folder of '{task.Label}' holds a NUL character, which no path can.")
            : root.Resolve(path, Platforms.Current).LocalPath;
    }

    private async Task<List<TaskVariable>> EnvironmentAsync(JsonObject? options)
    {
        var environment = new List<TaskVariable>();
        foreach (var (name, value) in section.Expect<JsonObject>(options, "env")?.Properties ?? [])
        {
            var pieces = value switch
            {
                _ when name.Length == 0 || name.Contains('=') => throw section.Refuse(value, $"'{name}' cannot be the name of an environment variable."),
                JsonString text => await variables.PiecesAsync(text),
                JsonNumber or JsonBoolean => [new($"{value}")],
                JsonNull => null,
                _ => throw section.Refuse(value, $"The variable '{name}' must be a string, not {Wording.WithArticle(value.TypeName)}."),
            };
            environment.Add(pieces is null ? new(name, null, null) : new(name, Piece.Join(pieces), Piece.Join(Piece.Masked(pieces))));
        }

        return environment;
    }

    /// <summary>As in VS Code, a task runs without a matcher that cannot be had.</summary>
    private async Task<List<ProblemMatcher>> MatchersAsync(string folder)
    {
        var matchers = new List<ProblemMatcher>();
        foreach (var written in task.Json["problemMatcher"]?.AsList.Where(each => each.IsTruthy) ?? [])
        {
            try
            {
                var whole = library.Complete(written, section.Content["declares"]);
                var location = await variables.ValueAsync(whole["fileLocation"] ?? "relative");
                matchers.Add(new(whole, new(location, section.Folder?.Uri.LocalPath ?? folder, folder)));
            }
            catch (WsdException e) when (e.Code != ErrorCode.Stopped)
            {
                warn(section.About(written, $"'{task.Label}' runs without this problem matcher. {e.Message}"));
            }
        }

        return matchers;
    }
}
