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

/// <summary>Something wrong in a file. Whatever it does not touch still applies.</summary>
public sealed record Problem(Rule Rule, Location Location, string Message)
{
    public override string ToString() => $"{Location}: {Message}";
}
