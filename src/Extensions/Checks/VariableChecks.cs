using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Variables;
using Wsd.FileSystem.Text;

namespace Wsd.Extensions.Checks;

/// <summary>
/// The <c>${…}</c> in tasks and launch configurations. VS Code passes on what it does not know, and a shell,
/// a debugger or a task provider often does know it. So an unknown name is reported only where none of those
/// can be meant, or if it is a slip away from one of VS Code's.
/// </summary>
/// <param name="section">"tasks" or "launch".</param>
internal sealed class VariableChecks(CheckedFile file, string section, JsonObject content)
{
    private static readonly string[] Known = [.. VariableResolver.Names];

    // What reaches the program without a debugger or provider having a reason to look inside.
    private static readonly string[] PlainFields = ["command", "args", "cwd", "env", "program", "envFile", "runtimeExecutable", "executable", "outFiles"];

    // Regular expressions, and text with placeholders of its own.
    private static readonly string[] Opaque = ["pattern", "regexp", "beginsPattern", "endsPattern", "serverReadyAction", "label", "detail", "name"];

    private static readonly string[] DebuggersOwn = ["port", "webRoot", "auto-detect-url"];

    private readonly List<JsonObject> ownInputs = file.ObjectsIn(content, "inputs");

    private List<Neighbourhood> Neighbours => field ??= file.Neighbours(section);

    private HashSet<string> Inputs => field ??=
    [
        .. ownInputs.Concat(Neighbours.SelectMany(near => near.Sections)
            .Where(other => other.Folder is null || file.Kind is FileKind.Workspace or FileKind.Settings)
            .SelectMany(other => other.Content["inputs"]?.AsList ?? []))
            .Select(input => input["id"]?.AsString).OfType<string>(),
    ];

    /// <summary>The environment variables that anything in the file sets.</summary>
    private HashSet<string> Environment => field ??= [.. content.Texts().Where(text => text.Names is [.., "env", _]).Select(text => text.Names[^1])];

    public void CheckTask(JsonObject task) => Check(task, isProvided: task["type"]?.AsString is not (null or "shell" or "process"));

    public void CheckConfiguration(JsonObject configuration) => Check(configuration, isProvided: false);

    private static bool IsIdentifier(string text) => text.Length > 0 && text.All(IsInWord) && !char.IsAsciiDigit(text[0]);

    private static bool IsInWord(char c) => char.IsAsciiLetterOrDigit(c) || c == '_';

    /// <summary>The variable of VS Code's that this is a slip of. A short name is as likely somebody else's.</summary>
    private static string? NearMiss(VariableReference variable, bool mayRunInShell) => Spelling.Nearest(
        variable.Name,
        Known.Where(name => name.Length > 8
            || (name is "env" or "config" or "command" or "input"
                ? variable.Argument is not null
                : variable.Argument is null && !mayRunInShell && name.Length > 4)));

    /// <summary>With a capital or an operator in it, named elsewhere in the command, or perhaps set by a script that it reads.</summary>
    private static bool IsShells(VariableReference variable, HashSet<string> words) =>
        !IsIdentifier(variable.Name) || !char.IsAsciiLetterLower(variable.Name[0]) || variable.Name.Contains('_')
        || variable.Argument is ['-' or '=' or '+' or '?' or (>= '0' and <= '9'), ..]
        || words.Contains(variable.Name) || words.Contains("source") || variable.Name is "pwd" or "home";

    /// <summary>The words of a text outside its variables.</summary>
    private static string[] WordsOf(string text) =>
        string.Concat(TextEdit.Apply(text, VariableReference.In(text).Select(variable => new TextEdit(variable.Span, " "))).Select(c => IsInWord(c) ? c : ' '))
            .Split(' ');

    private void Check(JsonObject owner, bool isProvided)
    {
        var texts = owner.Texts().Where(text => !text.Names.Any(Opaque.Contains)).ToList();
        HashSet<string>? words = null;
        foreach (var (text, names) in texts)
        {
            foreach (var variable in VariableReference.In(text.Value))
            {
                if (Known.Contains(variable.Name))
                {
                    CheckArgument(variable, text);
                }
                else if (!DebuggersOwn.Contains(variable.Name) && owner[variable.Name] is null && !Environment.Contains(variable.Name))
                {
                    words ??= [.. texts.SelectMany(other => WordsOf(other.Text.Value))];
                    CheckUnknown(variable, text, names, words, isProvided);
                }
            }
        }
    }

    private void CheckUnknown(VariableReference variable, JsonString text, string[] names, HashSet<string> words, bool isProvided)
    {
        var span = SpanOf(variable, text);
        var mayRunInShell = names.Any(name =>
            name is "command" or "args" || name.EndsWith("Commands", StringComparison.Ordinal) || name.EndsWith("Args", StringComparison.Ordinal));
        var isShells = mayRunInShell && IsShells(variable, words);
        if (variable.Name.Split('.', 2) is [("env" or "config" or "command") and var kind, var rest])
        {
            file.Report(Rule.UnknownVariable, span, $"{variable} is no longer a variable. Write ${{{kind}:{rest}}}.");
        }
        else if (NearMiss(variable, mayRunInShell) is { } near && IsIdentifier(variable.Name)
            && (!isShells || (near.Length > 8 && variable.Name.Any(char.IsAsciiLetterLower) && !words.Contains(variable.Name))))
        {
            // Only a person should change what a command does.
            var meant = $"{variable with { Name = near }}";
            file.Report(
                Rule.UnknownVariable,
                span,
                $"{variable} is not a variable. Did you mean {meant}?",
                span == text.Span ? null : Fix.Replace(span, meant) with { IsSafe = !mayRunInShell });
        }
        else if (!isShells && !isProvided && variable.Argument is null && !variable.Name.Contains('.') && names.Any(PlainFields.Contains))
        {
            var hint = IsIdentifier(variable.Name) && !variable.Name.Any(char.IsAsciiLetterLower)
                ? $" For the environment, write ${{env:{variable.Name}}}."
                : "";
            file.Report(Rule.UnknownVariable, span, $"{variable} is not a variable, and stays as it is written.{hint}");
        }
    }

    private void CheckArgument(VariableReference variable, JsonString text)
    {
        if (variable is { Name: "input", Argument: { } id } && !ownInputs.Exists(input => input["id"]?.AsString == id)
            && !Inputs.Contains(id) && Neighbours.TrueForAll(near => near.IsComplete))
        {
            file.Report(Rule.UnknownInput, SpanOf(variable, text), $"'inputs' has no entry with the id '{id}'.{Wording.DidYouMean(id, Inputs)}");
        }
        else if (variable is { Name: "workspaceFolder" or "workspaceRoot" or "workspaceFolderBasename", Argument: { Length: > 0 } name }
            && file.FolderNames.Any() && !file.FolderNames.Contains(name))
        {
            file.Report(
                Rule.UnknownVariable, SpanOf(variable, text), $"The workspace has no folder named '{name}'.{Wording.DidYouMean(name, file.FolderNames)}");
        }
    }

    private TextSpan SpanOf(VariableReference variable, JsonString text) => variable.SpanIn(file.Source.Text, text);
}
