using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Variables;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks;

/// <summary>What the variables of one run are taken from.</summary>
/// <param name="File">The active document.</param>
public sealed record Circumstances(TaskList Tasks, Inputs Inputs, ResourceUri? File, Cursor? Cursor);

/// <summary>
/// Replaces the variables in the strings of one section. As in VS Code, a name that is
/// none of its own stays, for a shell or a debugger may know it.
/// </summary>
internal sealed class Substitution(Circumstances run, Section section)
{
    private long written;

    /// <summary>If set, a command that gave nothing stays as it is written, and is noted here.</summary>
    public List<Unresolved>? Left { get; init; }

    public async Task<string> TextAsync(JsonString text) => Piece.Join(await PiecesAsync(text));

    public Task<List<Piece>> PiecesAsync(JsonString text) => ExpandAsync(text.Value, text, depth: 0);

    /// <summary>All strings of a value, property names included.</summary>
    public async Task<JsonValue> ValueAsync(JsonValue value)
    {
        var (items, properties) = (new List<JsonValue>(), new List<JsonProperty>());
        foreach (var item in (value as JsonArray)?.Items ?? [])
        {
            items.Add(await ValueAsync(item));
        }

        foreach (var property in (value as JsonObject)?.Properties ?? [])
        {
            properties.Add(new(await TextAsync(new(property.Name) { Span = property.NameSpan }), await ValueAsync(property.Value)));
        }

        return value switch
        {
            JsonString text => await TextAsync(text),
            JsonArray => new JsonArray(items),
            JsonObject => new JsonObject(properties),
            _ => value,
        };
    }

    private async Task<List<Piece>> ExpandAsync(string text, JsonString place, int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw section.Refuse(place, $"Variables form a cycle, or are nested deeper than the limit of {Limits.Nesting} levels.", ErrorCode.VariableCycle);
        }

        var (pieces, copied) = (new List<Piece>(), 0);
        foreach (var variable in VariableReference.In(text))
        {
            pieces.Add(new(text[copied..variable.Span.Start]));
            pieces.AddRange(await FindAsync(variable, place, depth));
            copied = variable.Span.End;
        }

        pieces.Add(new(text[copied..]));
        return (written += pieces.Sum(piece => (long)piece.Text.Length + 1)) <= Limits.ConfigurationFileBytes ? pieces
            : throw section.Refuse(place, $"Variables expand past the limit of {Limits.ConfigurationFileBytes / Limits.MiB} MiB.", ErrorCode.LimitExceeded);
    }

    private async Task<List<Piece>> FindAsync(VariableReference variable, JsonString place, int depth) => variable switch
    {
        { Name: "input", Argument: { Length: > 0 } id } => [await InputAsync(id, place, depth)],
        { Name: "command", Argument: { Length: > 0 } id } =>
            [await run.Inputs.OfCommandAsync(id) is { } answer ? new(answer, IsData: true) : Leave(variable, place)],
        { Name: "defaultBuildTask" } => [new(run.Tasks.DefaultOf("build", folder: null, run.File ?? section.Folder?.Uri).Label, IsData: true)],

        // A setting may hold flags for the shell to split, and beside them the name of a file.
        { Name: "config", Argument: { Length: > 0 } key } when run.Tasks.View.For(section.Folder?.Uri).Get(key) is JsonString setting =>
            await ExpandAsync(setting.Value, place, depth + 1),
        _ when VariableResolver.Names.Contains(variable.Name) =>
            [new(Resolve(variable, place), IsData: variable.Name is not ("env" or "config" or "pathSeparator" or "/"))],
        _ => [new("${"), .. await ExpandAsync($"{variable}"[2..], place, depth + 1)],
    };

    /// <summary>What a person or an agent has typed is never searched for variables.</summary>
    private async Task<Piece> InputAsync(string id, JsonString place, int depth)
    {
        var (answer, isWritten) = await run.Inputs.ValueAsync(id, section, place);
        var parts = isWritten ? await ExpandAsync(answer.Text, place, depth + 1) : [answer];
        return new(Piece.Join(parts), IsData: true) { IsSecret = answer.IsSecret || parts.Exists(part => part.IsSecret) };
    }

    private Piece Leave(VariableReference variable, JsonString place)
    {
        var left = Left ?? throw section.Refuse(
            place, $"{variable} has no value, since the command gave none here. {Inputs.HowToGive($"command:{variable.Argument}")}", ErrorCode.InvalidParams);
        left.Add(new($"{variable}", "the command gave nothing here"));
        return new($"{variable}");
    }

    /// <summary>The folder is the section's, wherever the active document lies.</summary>
    private string Resolve(VariableReference variable, JsonString place)
    {
        var isRelative = variable.Name.StartsWith("relativeFile", StringComparison.Ordinal);
        var isOfFile = isRelative || variable.Name.StartsWith("file", StringComparison.Ordinal);
        var resolver = new VariableResolver(run.Tasks.View.For(isOfFile ? run.File : section.Folder?.Uri), run.Cursor);
        var text = resolver.Resolve($"{(isRelative ? variable with { Argument = variable.Argument ?? section.Folder?.Name } : variable)}").AsString!;
        var hint = isOfFile && run.File is null ? " Name one with --file, or with 'uri' in the request."
            : variable.Name is "lineNumber" or "columnNumber" or "selectedText" ? " Give one with --file and --selection, or with 'selections' in the request."
            : "";
        return resolver.Unresolved is [var missing, ..]
            ? throw section.Refuse(place, $"{variable} has no value: {missing.Reason}.{hint}", ErrorCode.InvalidParams)
            : text;
    }
}
