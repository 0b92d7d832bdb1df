namespace Wsd.Extensions.Enablement;

/// <summary>Ids, which are <c>publisher.name</c>, and patterns, in which <c>*</c> stands for any text. Case never counts.</summary>
public static class ExtensionIds
{
    public static bool IsId(string text) =>
        text.Split('.') is { Length: 2 } parts && Array.TrueForAll(parts, part => part is [not ('-' or '_'), ..] && part.All(IsNameCharacter));

    public static string NotAnId(string text) => $"'{text}' is not an extension's id, which is 'publisher.name'.";

    public static bool IsPattern(string text) => text.Contains('*') && text.All(c => c is '*' or '.' || IsNameCharacter(c));

    public static bool Matches(string pattern, string id)
    {
        if (!pattern.Contains('*'))
        {
            return pattern.Equals(id, StringComparison.OrdinalIgnoreCase);
        }

        var parts = pattern.Split('*');
        var at = id.StartsWith(parts[0], StringComparison.OrdinalIgnoreCase) ? parts[0].Length : -1;
        for (var i = 1; i < parts.Length - 1 && at >= 0; i++)
        {
            at = id.IndexOf(parts[i], at, StringComparison.OrdinalIgnoreCase) is >= 0 and var found ? found + parts[i].Length : -1;
        }

        return at >= 0 && id.AsSpan(at).EndsWith(parts[^1], StringComparison.OrdinalIgnoreCase);
    }

    private static bool IsNameCharacter(char c) => char.IsAsciiLetterOrDigit(c) || c is '-' or '_';
}
