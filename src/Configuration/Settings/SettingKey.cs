using Wsd.FileSystem;

namespace Wsd.Configuration.Settings;

/// <summary>Dotted keys, and the keys of language blocks. The empty key is the section that holds everything.</summary>
public static class SettingKey
{
    public static string[] Split(string key) => key.Length == 0 ? [] : key.Split('.');

    public static bool IsValid(string key) => !string.IsNullOrWhiteSpace(key) && !IsTooDeep(key) && LanguagesOf(key) is null;

    public static bool IsTooDeep(string key) => key.Length >= Limits.Nesting && key.AsSpan().Count('.') >= Limits.Nesting;

    /// <summary>Whether <paramref name="key"/> is <paramref name="section"/> or lies inside it.</summary>
    public static bool IsWithin(string key, string section) =>
        section.Length == 0 || (key.StartsWith(section, StringComparison.Ordinal) && (key.Length == section.Length || key[section.Length] == '.'));

    public static bool Overlap(string one, string other) => IsWithin(one, other) || IsWithin(other, one);

    /// <summary>The names that lead from a section to a key within it.</summary>
    public static string[] PathFrom(string section, string key) =>
        key.Length == section.Length ? [] : key[(section.Length == 0 ? 0 : section.Length + 1)..].Split('.');

    /// <summary>The languages of a key such as <c>[c][cpp]</c>. Null for any other key.</summary>
    public static string[]? LanguagesOf(string key)
    {
        if (key is not ['[', .., ']'])
        {
            return null;
        }

        var languages = new List<string>();
        var seen = new HashSet<string>();
        foreach (var name in key[1..^1].Split("]["))
        {
            if (name.Length == 0 || name.Contains(']'))
            {
                return null;
            }

            if (name.Trim() is { Length: > 0 } language && seen.Add(language))
            {
                languages.Add(language);
            }
        }

        return languages.ToArray();
    }
}
