using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Sources;

public enum Severity
{
    Error,
    Warning,
    Info,
}

/// <summary>A stretch of a file.</summary>
public sealed record Location(SourceFile File, TextSpan Span)
{
    public TextRange Range => File.Lines.RangeOf(Span);

    /// <summary><c>path:line:column</c>, counted from one.</summary>
    public override string ToString() => $"{File.Path}:{Range.Start.Line + 1}:{Range.Start.Character + 1}";
}

/// <summary>A change to a file that mends a problem.</summary>
public sealed record Fix(string Title, params TextEdit[] Edits)
{
    /// <summary>Whether it has only one reading and loses nothing, so that it may be applied unasked.</summary>
    public bool IsSafe { get; init; } = true;

    public static Fix Replace(TextSpan span, string text) => new($"Change to {text}", new TextEdit(span, text));
}

/// <summary>Something wrong in a file. Whatever it does not touch still applies.</summary>
public sealed record Problem(Rule Rule, Location Location, string Message)
{
    public Severity Severity { get; init; } = Rule.Severity;

    public Fix? Fix { get; init; }

    public override string ToString() => $"{Location}: {Message}";
}
