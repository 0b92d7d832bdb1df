using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Keys;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd keys</c>.</summary>
internal static class KeyCommands
{
    private static readonly Argument<string[]> Keys = OneOrMore("KEYS", "A keystroke such as ctrl+k, or the several of a chord.");
    private static readonly Option<string> Command = Text("--command", "ID", "List only the bindings of this command.");
    private static readonly Option<string> File = Text("--file", "PATH", "The file to answer for. Its language is detected.");
    private static readonly Option<string> Language = Text("--language", "ID", "The language, such as python.");
    private static readonly Option<string[]> Context = Repeated(
        "--context", "KEY[=VALUE]", "Sets a context key to JSON or text, or without a value to true; may be repeated.");

    public static Verb Create() => new(
    "keys",
    "List keybindings, and tell what keys do.",
    ["wsd keys", "wsd keys resolve ctrl+k ctrl+t --context editorTextFocus"],
    [
        new Verb(
            "list",
            "List the keybindings. A later one wins over an earlier one.",
            ["wsd keys list --os mac", "wsd keys list --command macros.run"],
            [Command],
            List),
        new Verb("resolve", "Tell which command some keys run. It exits with 1 if they do nothing.",
            ["wsd keys resolve ctrl+k ctrl+t", "wsd keys resolve f5 --file src/main.py --context editorTextFocus"], [Keys, Context, File, Language], Resolve),
    ], List);

    private static int List(Invocation run)
    {
        var result = run.Call(KeyMethods.List, new(run.Get(Command)));
        Messages.Warn(result.Problems);
        return run.Print(result, _ =>
        {
            Terminal.Out.Table([.. result.Bindings.Select(binding => new Styled[]
            {
                new(binding.Keys, Style.Bold),
                Describe(binding),
                new(binding.When is null ? "" : $"when {binding.When}", Style.Cyan),
                new(SourceOf(binding), Style.Dim),
            })]);
            if (result.Bindings.Count == 0)
            {
                Messages.Note("There are no such keybindings. VS Code's built-in ones are not known here.");
            }
        });
    }

    private static int Resolve(Invocation run)
    {
        var result = run.Call(
            KeyMethods.Resolve, new(string.Join(' ', run.All(Keys)), new([.. run.All(Context).Select(ContextKey)]), run.GetUri(File), run.Get(Language)));
        Messages.Warn(run.Call(KeyMethods.List, new()).Problems);
        run.Print(result, _ =>
        {
            if (result.Kind == KeyOutcome.None)
            {
                Messages.Note(result.Binding is null ? "No binding for these keys applies." : $"These keys are disabled by {SourceOf(result.Binding)}.");
            }
            else
            {
                Terminal.Out.Line(result.Kind == KeyOutcome.Pending ? "(chord pending)" : Describe(result.Binding!));
            }
        });
        return result.Kind == KeyOutcome.None ? ExitCode.Failure : ExitCode.Success;
    }

    private static JsonProperty ContextKey(string assignment) => assignment.Split('=', 2) is [var key, var text]
        ? new(key, JsoncParser.Parse(text) is { Root: { } value, Errors.Count: 0 } ? value : text)
        : new(assignment, true);

    private static string Describe(BindingInfo binding) => binding.Command.Length == 0 ? "(disabled)" : $"{binding.Command} {binding.Args}".TrimEnd();

    private static string SourceOf(BindingInfo binding) => binding.ExtensionId ?? Messages.Show(binding.Uri, binding.Range);
}
