using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Languages;

/// <summary>
/// Tells a language from a file's name: an exact name, else the longest pattern, else the longest
/// ending. Case is ignored, and of two that tie the later wins.
/// </summary>
internal sealed class LanguageMatcher
{
    private readonly Dictionary<string, string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> endings = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Pattern> patterns = [];

    /// <summary>The matcher for a value of <c>files.associations</c>.</summary>
    public static LanguageMatcher ForAssociations(JsonValue? associations)
    {
        var matcher = new LanguageMatcher();
        foreach (var (pattern, language) in (associations as JsonObject)?.Properties ?? [])
        {
            if (language is JsonString id)
            {
                matcher.patterns.Add(new(pattern, id.Value));
            }
        }

        return matcher;
    }

    /// <param name="language">An entry of <c>contributes.languages</c>.</param>
    public void Add(string id, JsonValue language)
    {
        foreach (var name in language["filenames"]?.Strings ?? [])
        {
            names[name] = id;
        }

        foreach (var ending in language["extensions"]?.Strings ?? [])
        {
            endings[ending] = id;
        }

        foreach (var pattern in language["filenamePatterns"]?.Strings ?? [])
        {
            patterns.Add(new(pattern, id));
        }
    }

    public string? Match(ResourceUri uri)
    {
        var name = uri.Name;
        if (names.TryGetValue(name, out var language))
        {
            return language;
        }

        Pattern? best = null;
        foreach (var pattern in patterns)
        {
            best = pattern.Text.Length >= (best?.Text.Length ?? 0) && pattern.Matches(pattern.Text.Contains('/') ? uri.LocalPath : name) ? pattern : best;
        }

        language = best?.Language;
        for (var start = 0; language is null && start < name.Length; start++)
        {
            endings.TryGetValue(name[start..], out language);
        }

        return language;
    }

    private sealed class Pattern(string text, string language)
    {
        // Nearly every pattern is ruled out by its plain start or end, and is then never compiled.
        private readonly string start = text[..LengthOfPlainRun(text, fromEnd: false)];
        private readonly string end = text[^LengthOfPlainRun(text, fromEnd: true)..];

        public string Text { get; } = text;

        public string Language => language;

        private Glob Glob => field ??= Compile();

        public bool Matches(string path) =>
            path.StartsWith(start, StringComparison.OrdinalIgnoreCase) && path.EndsWith(end, StringComparison.OrdinalIgnoreCase) && Glob.IsMatch(path);

        private static int LengthOfPlainRun(string text, bool fromEnd)
        {
            var length = 0;
            while (length < text.Length && text[fromEnd ? ^(length + 1) : length] is var c && (char.IsAsciiLetterOrDigit(c) || c is '.' or '-'))
            {
                length++;
            }

            return length;
        }

        private Glob Compile()
        {
            try
            {
                return new(Text, ignoreCase: true);
            }
            catch (WsdException)
            {
                // A pattern past the limit must not fail every question about a file.
                return new("");
            }
        }
    }
}
