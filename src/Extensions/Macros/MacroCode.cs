using Acornima;
using Acornima.Ast;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Text;

namespace Wsd.Extensions.Macros;

/// <summary>
/// A macro as a plain script that either engine can run again and again. Its last value is the macro's, each line
/// stays where it was, and as in VS Code <c>var</c> and <c>function</c> make globals, while <c>let</c> and <c>const</c> last for the run.
/// </summary>
public sealed class MacroCode
{
    // What main.js has made for this one run.
    private const string OwnNames =
        "require, module, exports, macros, __filename, __dirname, __cancellationToken, __disposables, __runId, __startup, __import, __default";
    private const string Result = "__wsdResult";

    private readonly string source;
    private readonly bool keepsAll;
    private readonly ParsedScript parsed;
    private readonly List<TextEdit> edits = [];
    private readonly List<string> variables = [];
    private readonly List<string> functions = [];

    /// <param name="keepsAll">Whether every declaration at the top makes a global, as in a REPL.</param>
    /// <param name="place">Names a line of the source for the user.</param>
    /// <exception cref="WsdException">The source does not parse.</exception>
    public MacroCode(string source, bool keepsAll, Func<int, string> place)
    {
        (this.source, this.keepsAll) = (source = source.StartsWith("#!", StringComparison.Ordinal) ? $"//{source[2..]}" : source, keepsAll);
        try
        {
            parsed = new(source);
        }
        catch (ParseErrorException e)
        {
            throw new WsdException(ErrorCode.ScriptFailed, $"{place(e.LineNumber)}: SyntaxError: {e.Description}", e);
        }
        catch (InsufficientExecutionStackException e)
        {
            throw new WsdException(ErrorCode.ScriptFailed, $"{place(1)}: SyntaxError: The code is nested too deeply.", e);
        }

        Text = Rewrite();
    }

    public string Text { get; }

    /// <summary>What comes after this line only closes what the source was wrapped in.</summary>
    public int LastLine => Text.AsSpan().Count('\n');

    /// <summary>Whether more lines could make a whole of some code that is none yet.</summary>
    public static bool IsUnfinished(string source)
    {
        try
        {
            _ = new ParsedScript(source);
            return false;
        }
        catch (ParseErrorException e)
        {
            return e.Error.Index >= source.TrimEnd().Length || e.Error.Code is "UnterminatedTemplate" or "UnterminatedComment" or "UnexpectedEOS";
        }
    }

    /// <summary>The first module that it needs and that the embedded engine lacks.</summary>
    public string? ModuleForNode(Disk disk, string folder) => parsed.ModuleForNode(disk, folder, []);

    private static IEnumerable<string> NamesIn(Node? pattern) => pattern switch
    {
        Identifier name => [name.Name],
        AssignmentPattern assignment => NamesIn(assignment.Left),
        Property property => NamesIn(property.Value),
        _ => pattern?.ChildNodes.SelectMany(NamesIn) ?? [],
    };

    private string Rewrite()
    {
        var statements = parsed.Script.Body.ToList();
        statements.ForEach(Rewrite);
        edits.AddRange(parsed.DynamicImports.Select(import => TextEdit.Insert(import.Start, "__")));
        if (parsed.NeedsFunction && statements.FindLast(statement => statement is ExpressionStatement) is { } last)
        {
            edits.Insert(0, TextEdit.Insert(last.Start, $"{Result} = "));
        }

        var body = TextEdit.Apply(source, edits);
        var start = $"{(parsed.Script.Strict ? "'use strict'; " : "")}{string.Concat(variables.Select(name => $"var {name}; "))}void 0; {{ const {{ {OwnNames} }} = __wsdRun; ";
        var shared = string.Concat(functions.Select(name => $"globalThis.{name} = {name}; "));
        return parsed.NeedsFunction
            ? $"{start}(async () => {{ let {Result}; {shared}{body}\n; return {Result}; }})(); }}"
            : $"{start}{{ {shared}void 0; {body}\n}} }}";
    }

    private void Rewrite(Node statement)
    {
        switch (statement)
        {
            case ImportDeclaration import:
                Replace(import.Start, import.End, Require(import));
                break;
            case ExportNamedDeclaration { Declaration: { } declaration }:
                Replace(statement.Start, declaration.Start, "");
                Rewrite(declaration);
                break;
            case ExportDefaultDeclaration export:
                Replace(
                    statement.Start,
                    source.IndexOf("default", statement.Start, StringComparison.Ordinal) + "default".Length,
                    export.Declaration is IFunction { Id: null } ? "; 0," : ";");
                break;
            case ExportDeclaration:
                Replace(statement.Start, statement.End, ";");
                break;

            // In a function even a var is local, so there the declaration goes to the start and this only assigns.
            case VariableDeclaration declaration when parsed.NeedsFunction && (keepsAll || declaration.Kind == VariableDeclarationKind.Var):
                variables.AddRange(declaration.Declarations.SelectMany(each => NamesIn(each.Id)));
                Replace(declaration.Start, declaration.Declarations[0].Start, "; 0, ");
                break;
            case VariableDeclaration declaration when keepsAll:
                Replace(declaration.Start, declaration.Declarations[0].Start, "var ");
                break;
            case ClassDeclaration { Id: { } name } when keepsAll:
                edits.Add(TextEdit.Insert(statement.End, $"; void (globalThis.{name.Name} = {name.Name});"));
                break;
            case FunctionDeclaration { Id: { } name }:
                functions.Add(name.Name);
                break;
        }
    }

    private string Require(ImportDeclaration import)
    {
        var (module, keyword) = ($"require({JsonFormat.Quote(import.Source.Value)})", keepsAll ? "void (globalThis." : "const ");
        return string.Concat(import.Specifiers.Select(specifier => $"{keyword}{specifier.Local.Name} = " + specifier switch
        {
            ImportSpecifier { Imported: var name } => $"{module}[{JsonFormat.Quote(name is Identifier plain ? plain.Name : ((StringLiteral)name).Value)}]",
            ImportDefaultSpecifier => $"__default({module})",
            _ => module,
        } + (keepsAll ? "); " : "; ")).DefaultIfEmpty($"void {module};"));
    }

    private void Replace(int start, int end, string text) => edits.Add(new(new(start, end), text + new string('\n', source.AsSpan(start..end).Count('\n'))));
}
