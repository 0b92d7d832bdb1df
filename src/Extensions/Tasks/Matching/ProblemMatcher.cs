using System.ComponentModel;
using System.Globalization;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Extensions.Tasks.Matching;

public sealed record TaskProblem(
    ResourceUri Uri,
    [property: Description("Where only the line is known, it ends at character 2147483647.")] TextRange Range,
    Severity Severity,
    string Message,
    string? Code = null,
    string? Source = null);

/// <summary>The lines with which a background task says that it is at work, and that it is done.</summary>
internal sealed record Rounds(bool IsActiveOnStart, JavaScriptRegex Begins, JavaScriptRegex Ends);

/// <summary>How to find problems in a task's output.</summary>
public sealed class ProblemMatcher
{
    private readonly JsonObject written;
    private readonly FileLocation files;

    /// <exception cref="WsdException">It is not valid.</exception>
    internal ProblemMatcher(JsonObject written, FileLocation files)
    {
        (this.written, this.files) = (written, files);
        Patterns = written["pattern"] is { AsList.Count: > 0 } pattern
            ? [.. pattern.AsList.Select(line => new LinePattern(line, isAlone: pattern is not JsonArray))]
            : throw new WsdException(ErrorCode.InvalidValue, "It needs a 'pattern' or a 'base'.");
        if (!Gives("file") || !Gives("message") || !(Patterns[0].IsOfFile || Gives("line") || Gives("location")))
        {
            throw new WsdException(
                ErrorCode.InvalidValue, "Its pattern must give a 'file', a 'message', and a 'line' or a 'location' unless its 'kind' is file.");
        }

        if ((written["background"] ?? written["watching"]) is JsonObject { Properties.Count: > 0 } background)
        {
            Rounds = new(background["activeOnStart"]?.IsTruthy == true, Signal("beginsPattern"), Signal("endsPattern"));
        }

        bool Gives(string field) => Patterns.Exists(line => line.Gives(field));

        JavaScriptRegex Signal(string name) => LinePattern.RegexOf(background[name]?["regexp"] ?? background[name], name);
    }

    /// <summary>What a matcher finds takes the place of what one with the same owner found before.</summary>
    public string? Owner => written["owner"]?.AsString;

    internal List<LinePattern> Patterns { get; }

    internal Rounds? Rounds { get; }

    /// <summary>Null if the lines left out something that a problem needs.</summary>
    internal TaskProblem? ProblemOf(IReadOnlyDictionary<string, string> fields)
    {
        if (Field("file") is not { } name || Field("message") is not { } message || RangeOf(fields) is not { } range || files.Find(name) is not { } file)
        {
            return null;
        }

        var severity = SeverityOf(Field("severity")) ?? SeverityOf(written["severity"]?.AsString) ?? Severity.Error;
        return new(file, range, severity, message, Field("code"), written["source"]?.AsString);

        string? Field(string key) => fields.GetValueOrDefault(key) is { Length: > 0 } text ? text : null;
    }

    private static Severity? SeverityOf(string? word) => word?.ToLowerInvariant() switch
    {
        "error" or "e" => Severity.Error,
        "warning" or "warn" or "w" => Severity.Warning,
        "info" or "i" or "hint" or "note" => Severity.Info,
        _ => null,
    };

    /// <summary>Tools count from one.</summary>
    private static int? IndexOf(string? text) =>
        int.TryParse(string.Concat((text ?? "").Trim().TakeWhile(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out var number)
            ? Math.Max(0, number - 1)
            : null;

    private TextRange? RangeOf(IReadOnlyDictionary<string, string> fields)
    {
        var parts = fields.GetValueOrDefault("location") is { Length: > 0 } location ? location.Split(',')
            : [.. ((string[])["line", "column", "endLine", "endColumn"]).Select(name => fields.GetValueOrDefault(name, ""))];
        return Patterns[0].IsOfFile ? new(new(0, 0), new(0, 0)) : (At(0), At(1), At(2), At(3)) switch
        {
            (null, _, _, _) => null,
            ({ } line, null, _, _) => new(new(line, 0), new(line, int.MaxValue)),
            ({ } line, { } column, var endLine, { } endColumn) when endLine > line || ((endLine ?? line) == line && endColumn >= column) =>
                new(new(line, column), new(endLine ?? line, endColumn)),
            ({ } line, { } column, _, _) => new(new(line, column), new(line, column)),
        };

        int? At(int index) => IndexOf(parts.ElementAtOrDefault(index));
    }
}
