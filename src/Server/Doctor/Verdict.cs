namespace Wsd.Server.Doctor;

internal enum Health
{
    Ok,

    /// <summary>Something is slower, or some feature is missing.</summary>
    Warning,

    Error,
}

/// <summary>What one check of the set-up found.</summary>
/// <param name="Remedy">How to mend it.</param>
internal sealed record Verdict(Health Health, string Message, string? Remedy)
{
    public static Verdict Ok(string message) => new(Health.Ok, message, null);
}
