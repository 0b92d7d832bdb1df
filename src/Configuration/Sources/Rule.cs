namespace Wsd.Configuration.Sources;

/// <summary>A kind of problem. Clients see the id, so none is ever renamed.</summary>
public sealed record Rule(string Id, Severity Severity)
{
    public static Rule Syntax { get; } = new("syntax", Severity.Error);

    public static Rule Unreadable { get; } = new("unreadable", Severity.Error);

    public static Rule Untrusted { get; } = new("untrusted", Severity.Warning);

    public static Rule InvalidValue { get; } = new("invalid-value", Severity.Error);

    public static Rule MissingPath { get; } = new("missing-path", Severity.Warning);

    public static Rule ExtendsCycle { get; } = new("extends-cycle", Severity.Error);

    public static Rule InvalidGlob { get; } = new("invalid-glob", Severity.Error);

    public static Rule InvalidWhen { get; } = new("invalid-when", Severity.Error);
}
