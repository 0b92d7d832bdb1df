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

    private Neighbourhood Neighbours => field ??= file.Neighbours(section);

    private HashSet<string> Inputs => field ??=
        [.. ownInputs.Concat(Neighbours.Sections.Where(other => other.Folder is null || file.Kind == FileKind.Workspace).SelectMany(other => other.Content["inputs"]?.AsList ?? []))
            .Select(input => input["id"]?.AsString).OfType<string>()];

    public void CheckTask(JsonObject task) => Check(task, isProvided: task["type"]?.AsString is not (null or "shell" or "process"));

    public void CheckConfiguration(JsonObject configuration) => Check(configuration, isProvided: false);

    private static bool IsIdentifier(string text) => text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') && !char.IsAsciiDigit(text[0]);

    /// <summary>In upper case, with an operator in it, or set earlier in the command.</summary>
    private static bool IsShells(VariableReference variable, string commandLine) =>
        !IsIdentifier(variable.Name) ? !variable.Name.StartsWith("env.", StringComparison.Ordinal) && !variable.Name.StartsWith("config.", StringComparison.Ordinal)
        : !variable.Name.Any(char.IsAsciiLetterLower) || variable.Name.Contains('_') || variable.Argument is ['-' or '=' or '+' or '?' or (>= '0' and <= '9'), ..]
            || new[] { $"{variable.Name}=", $"${variable.Name} =", $"for {variable.Name} ", $"read {variable.Name}", $"read -r {variable.Name}" }.Any(commandLine.Contains);

    private void Check(JsonObject owner, bool isProvided)
    {
        var texts = owner.Texts().Where(text => !text.Names.Any(Opaque.Contains)).ToList();
        var commandLine = new Lazy<string>(() => string.Join(' ', texts.Select(text => text.Text.Value)));
        foreach (var (text, names) in texts)
        {
            foreach (var variable in VariableReference.In(text.Value))
            {
                var span = SpanOf(variable, text);
                if (Known.Contains(variable.Name))
                {
                    CheckArgument(variable, span);
                    continue;
                }

                var mayRunInShell = names.Any(name => name is "command" or "args" || name.EndsWith("Commands", StringComparison.Ordinal) || name.EndsWith("Args", StringComparison.Ordinal));
                var near = Spelling.Nearest(variable.Name, Known.Where(name => (name is "env" or "config" or "command" or "input") == (variable.Argument is not null) || name.Length > 7));
                if ((mayRunInShell && IsShells(variable, commandLine.Value)) || DebuggersOwn.Contains(variable.Name) || owner[variable.Name] is not null || owner["options"]?["env"]?[variable.Name] is not null)
                {
                    continue;
                }

                if (near is not null && (variable.Argument is not null || near.Length > 4 || near.Equals(variable.Name, StringComparison.OrdinalIgnoreCase)))
                {
                    var meant = $"{variable with { Name = near }}";
                    file.Report(Rule.UnknownVariable, span, $"{variable} is not a variable. Did you mean {meant}?", span == text.Span ? null : Fix.Replace(span, meant));
                }
                else if (!isProvided && variable.Argument is null && names.Any(PlainFields.Contains))
                {
                    var hint = variable.Name.Split('.', 2) is [("env" or "config" or "command") and var kind, var rest] ? $" Write ${{{kind}:{rest}}}."
                        : IsIdentifier(variable.Name) && !variable.Name.Any(char.IsAsciiLetterLower) ? $" For the environment, write ${{env:{variable.Name}}}."
                        : "";
                    file.Report(Rule.UnknownVariable, span, $"{variable} is not a variable, and stays as it is written.{hint}");
                }
            }
        }
    }

    private void CheckArgument(VariableReference variable, TextSpan span)
    {
        if (variable is { Name: "input", Argument: { } id } && !ownInputs.Exists(input => input["id"]?.AsString == id) && !Inputs.Contains(id) && Neighbours.IsComplete)
        {
            file.Report(Rule.UnknownInput, span, $"'inputs' has no entry with the id '{id}'.{Wording.DidYouMean(id, Inputs)}");
        }
        else if (variable is { Name: "workspaceFolder" or "workspaceRoot" or "workspaceFolderBasename", Argument: { Length: > 0 } name } && file.FolderNames.Any() && !file.FolderNames.Contains(name))
        {
            file.Report(Rule.UnknownVariable, span, $"The workspace has no folder named '{name}'.{Wording.DidYouMean(name, file.FolderNames)}");
        }
    }

    /// <summary>Where the variable stands in the file; the whole string if escapes keep it from being found.</summary>
    private TextSpan SpanOf(VariableReference variable, JsonString text)
    {
        var written = text.Value.Substring(variable.Span.Start, variable.Span.Length);
        var start = text.Span.Start + JsonFormat.Quote(text.Value[..variable.Span.Start]).Length - 1;
        return start + written.Length < text.Span.End && string.CompareOrdinal(file.Source.Text, start, written, 0, written.Length) == 0 ? new(start, start + written.Length) : text.Span;
    }
}
