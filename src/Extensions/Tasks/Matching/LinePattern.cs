using System.Collections.Immutable;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks.Matching;

/// <summary>The expression for one line of a problem, and which of its groups says what.</summary>
internal sealed class LinePattern
{
    private static readonly string[] Fields = ["file", "location", "line", "column", "endLine", "endColumn", "severity", "code", "message"];

    private readonly JavaScriptRegex regex;
    private readonly Dictionary<string, int> groups = [];

    /// <param name="isAlone">Whether it is the whole pattern, and so has defaults.</param>
    public LinePattern(JsonValue written, bool isAlone)
    {
        regex = RegexOf(written["regexp"], "regexp");
        (Loops, IsOfFile) = (!isAlone && written["loop"]?.AsBoolean == true, "file".Equals(written["kind"]?.AsString, StringComparison.OrdinalIgnoreCase));
        if (isAlone)
        {
            groups = written["location"] is not null || IsOfFile
                ? new() { ["file"] = 1, ["message"] = 0 }
                : new() { ["file"] = 1, ["line"] = 2, ["column"] = 3, ["message"] = 0 };
        }

        foreach (var field in Fields.Where(field => written[field] is JsonNumber))
        {
            groups[field] = (int)((JsonNumber)written[field]!).Value;
        }
    }

    public bool Loops { get; }

    public bool IsOfFile { get; }

    public static JavaScriptRegex RegexOf(JsonValue? written, string name) => written?.AsString is not { } source
        ? throw new WsdException(ErrorCode.InvalidValue, $"It needs '{name}', a regular expression.")
        : JavaScriptRegex.TryCreate(source) ?? throw new WsdException(ErrorCode.InvalidValue, $"/{source}/ is not a valid regular expression.");

    public bool Gives(string field) => groups.ContainsKey(field);

    /// <summary>What is known of a problem after this line, or null if it does not match. An earlier line's field stands, but a message goes on.</summary>
    public ImmutableDictionary<string, string>? Read(string line, ImmutableDictionary<string, string> known)
    {
        if (regex.Match(line) is not { Success: true } match)
        {
            return null;
        }

        foreach (var (field, group) in groups.Where(pair => match.Groups[pair.Value].Success))
        {
            var text = match.Groups[group].Value.Trim();
            known = !known.TryGetValue(field, out var earlier) ? known.Add(field, text)
                : field == "message" ? known.SetItem(field, $"{earlier}\n{text}")
                : known;
        }

        return known;
    }
}
