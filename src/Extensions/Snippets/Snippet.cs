using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Snippets;

/// <summary>One entry of a snippet file.</summary>
public sealed class Snippet(string name, JsonValue entry, SourceFile source)
{
    public string Name => name;

    /// <summary>What is wrong with its file, which may have garbled it.</summary>
    public Problem? Problem => source.Problems is [var first, ..] ? first : null;

    /// <summary>What is typed to get it. One without any is not offered.</summary>
    public IEnumerable<string> Prefixes => entry["prefix"]?.Strings.Where(prefix => prefix.Length > 0) ?? [];

    public string? Description => entry["description"] is { } lines ? string.Join('\n', lines.Strings) : null;

    private IReadOnlyList<SnippetPart> Parts => field ??= new SnippetParser(string.Join('\n', entry["body"]!.Strings)).Parts;

    /// <summary>The body with its variables filled in. Null if it grows past all use.</summary>
    /// <param name="keepsTabStops">Whether to give a snippet in LSP's syntax, or plain text.</param>
    public string? Expand(SnippetVariables variables, bool keepsTabStops)
    {
        try
        {
            return SnippetWriter.Write(Parts, variables.ValueOf, keepsTabStops);
        }
        catch (WsdException)
        {
            return null;
        }
    }

    /// <summary>The entries of a file. An older form groups them under a scope.</summary>
    internal static IEnumerable<JsonProperty> EntriesOf(JsonObject file) => file.Properties.SelectMany(entry =>
        entry.Value is JsonObject group && group["body"] is null && group.Properties.All(inner => inner.Value is JsonObject) ? group.Properties : [entry]);

    internal bool IsFor(string language) =>
        entry["scope"]?.AsString?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is not { Length: > 0 } scopes
        || scopes.Contains(language);

    internal bool IsFor(ResourceUri file) => Matches("exclude", file) != true && Matches("include", file) != false;

    /// <summary>A glob without a slash is for the file's name. Null if there are no such globs.</summary>
    private bool? Matches(string list, ResourceUri file) =>
        entry[list]?.Strings.Any(glob =>
            Glob.FindMistake(glob) is null && new Glob(glob, ignoreCase: true).IsMatch(glob.Contains('/') ? file.LocalPath : file.Name));
}
