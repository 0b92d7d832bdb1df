using System.CommandLine;
using System.CommandLine.Completions;
using Wsd.Configuration.Editing;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd config</c>.</summary>
internal static class ConfigCommands
{
    private static readonly Argument<string> Key = Required("KEY", "A setting, such as editor.tabSize.");
    private static readonly Argument<string> Section = Optional("SECTION", "A key, or a section such as editor. By default, everything.");
    private static readonly Argument<string> Value = Required("VALUE", "JSON, or else text.");
    private static readonly Option<string> File = Text("--file", "PATH", "The file or folder to answer for. A file's language is detected.");
    private static readonly Option<string> FileIn = Text("--file", "PATH", "A file or folder in the workspace folder to write to.");
    private static readonly Option<string> Language = Text("--language", "ID", "The language, such as python.");
    private static readonly Flag Resolve = new("--resolve", "Expand ${…} variables.");
    private static readonly Flag All = new("--all", "Also list the settings that are at their default.");

    public static Verb Create()
    {
        Key.CompletionSources.Add(CompleteKey);
        Section.CompletionSources.Add(CompleteKey);
        Language.CompletionSources.Add(context => Complete(context, run => run.Snapshot.Installation.Languages.Ids));
        return new("config", "Read, explain and change settings.", ["wsd config get editor.tabSize", "wsd config explain files.exclude --file src/app.ts"],
        [
            new Verb("get", "Print the effective value of a setting. Exits with 1 if it has none.",
                ["wsd config get editor.tabSize --file src/main.py", "wsd config get python --json --resolve"], [Section, File, Language, Resolve], Get),
            new Verb("list", "List the settings that are set.",
                ["wsd config list", "wsd config list editor --language go --all"], [Section, File, Language, Resolve, All], List),
            new Verb("explain", "Show each layer's value for a setting, which one won, and why.",
                ["wsd config explain editor.tabSize --file src/main.py", "wsd config explain files.eol --os windows"], [Key, File, Language], Explain),
            new Verb("set", "Set a setting. Comments and layout stay as they are.",
                ["wsd config set editor.tabSize 2", "wsd config set editor.rulers '[88]' --language python --target local"],
                [Key, Value, TargetOption.Option, FileIn, Language],
                run => Update(run, ValueOf(run))),
            new Verb("unset", "Remove a setting.",
                ["wsd config unset editor.tabSize", "wsd config unset editor.fontSize --target user"],
                [Key, TargetOption.Option, FileIn, Language],
                run => Update(run, null)),
            DiffCommand.Create(),
        ]);
    }

    private static int Get(Invocation run) => new GetCommand(run.Get(Section), run.Get(File), run.Get(Language), run.Has(Resolve), run.WantsJson).Run(run);

    private static int List(Invocation run)
    {
        var uri = run.GetUri(File);
        var result = run.Call(ConfigMethods.List, new(run.Get(Section), uri, run.Get(Language), run.Has(Resolve), run.Has(All)));
        run.WarnOfProblems(uri);
        Messages.Warn(result.Warnings);
        return run.Print(result.Settings, settings =>
        {
            foreach (var (key, value) in settings.Properties)
            {
                Terminal.Out.Line(new(key, Style.Cyan), " = ", value.ToString());
            }

            if (settings.Properties.Count == 0)
            {
                Messages.Note(run.Has(All) ? "There are no such settings." : "Nothing is set. --all lists the defaults too.");
            }
        });
    }

    private static int Explain(Invocation run)
    {
        var (key, uri) = (run.Get(Key)!, run.GetUri(File));
        var result = run.Call(InspectMethods.Inspect, new(key, uri, run.Get(Language)));
        run.WarnOfProblems(uri);
        Messages.Warn(run.Call(ConfigMethods.Get, new(key, uri, run.Get(Language))).Warnings);
        if (uri is not null && run.Snapshot.Workspace.FolderOf(uri) is null)
        {
            Messages.Warn([$"{uri.LocalPath} is outside the workspace {run.Snapshot.Workspace.Name}. To open another, pass --workspace."]);
        }

        if (run.WantsJson || result is not { Value: null, Sources.Count: 0, LanguageIds.Count: 0, Setting: null })
        {
            run.Print(result, _ => Explanation.Print(key, uri, result));
        }

        return result.Value is null ? GetCommand.NotSet(run, key, uri) : ExitCode.Success;
    }

    private static int Update(Invocation run, JsonValue? value)
    {
        var (key, target) = (run.Get(Key)!, TargetOption.Of(run));
        var uri = run.GetUri(FileIn) ?? (target is Target.Folder or Target.Local ? TargetOption.Here(run) : null);
        var result = run.Call(ConfigMethods.Update, new(key, target, value, uri, run.Get(Language)));
        Messages.Warn(result.Warnings);
        run.WarnOfProblems(uri);
        return run.Print(result, _ => Messages.Note((result.Changed, value) switch
        {
            (true, null) => $"Removed {key} from {Messages.Show(result.Uri!)}.",
            (false, null) =>
                $"Nothing was removed: {Messages.Show(result.Uri!)} has no key {key}{(run.Get(Language) is { } id ? $" in a block for {id} alone" : "")}.",
            (true, _) => $"Set {key} in {Messages.Show(result.Uri!)}.",
            (false, _) => $"{key} already has that value in {Messages.Show(result.Uri!)}.",
        }));
    }

    private static JsonValue ValueOf(Invocation run)
    {
        var text = run.Get(Value)!;
        var parsed = JsoncParser.Parse(text);
        if (parsed.Errors is [var error, ..] && text.TrimStart() is ['{' or '[', ..])
        {
            Messages.Warn([$"The value is taken as text, since it is not JSON at column {error.Span.Start + 1}: {error.Message}"]);
        }

        // "80 // columns" and "//server/share" would lose what looks like a comment.
        return parsed is { Errors.Count: 0, Root: { } value } && (value is JsonObject or JsonArray || value.Span.Length == text.Trim().Length) ? value : text;
    }

    private static IEnumerable<string> CompleteKey(CompletionContext context) =>
        Complete(context, run => run.Snapshot.Installation.Catalogue.Keys.Union(run.Session.View.Unscoped.ConfiguredKeys));

    // Help asks for completions too, with no command line, and would print them all.
    private static IEnumerable<string> Complete(CompletionContext context, Func<Invocation, IEnumerable<string>> words) =>
        context is TextCompletionContext ? words(new(context.ParseResult)) : [];
}
