using System.Text.RegularExpressions;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Extensions.Snippets;

/// <summary>A piece of a transform's replacement: text, or a group of the match.</summary>
internal sealed record FormatPart(int Group = 0, string? Text = null, string? Case = null, string? IfSet = null, string? IfEmpty = null);

/// <summary>The <c>/pattern/format/flags</c> of a field.</summary>
/// <param name="Source">As it was written.</param>
internal sealed partial record Transform(string Source, JavaScriptRegex Pattern, bool IsGlobal, IReadOnlyList<FormatPart> Format)
{
    /// <summary>A value that does not match stays as it is, unless the format says what to give then.</summary>
    /// <exception cref="WsdException">It runs too long, or its result grows past all use.</exception>
    public string Apply(string value)
    {
        var room = (long)Limits.MiB;
        return !Pattern.IsMatch(value) && Format.Any(part => part.IfEmpty is not null) ? Write(Match.Empty) : Pattern.Replace(value, Write, IsGlobal);

        string Write(Match match) => string.Concat(Format.Select(part =>
        {
            var text = TextOf(part, match);
            room -= 1 + text.Length;
            return room >= 0 ? text : throw SnippetWriter.TooLarge();
        }));
    }

    private static string TextOf(FormatPart part, Match match)
    {
        var value = part.Text ?? match.Groups[part.Group].Value;
        return part.Case is not null ? Recase(value, part.Case) : (value.Length > 0 ? part.IfSet : part.IfEmpty) ?? value;
    }

    private static string Recase(string value, string name) => name switch
    {
        "upcase" => value.ToUpperInvariant(),
        "downcase" => value.ToLowerInvariant(),
        "capitalize" => Capital(value),
        "pascalcase" => Join(Word(), value, "", (word, _) => Capital(word)),
        "camelcase" => Join(Word(), value, "", (word, i) => i == 0 ? char.ToLowerInvariant(word[0]) + word[1..] : Capital(word)),
        "kebabcase" => Join(Hump(), value, "-", (word, _) => word.ToLowerInvariant()),
        "snakecase" => WordBreak().Replace(value, "_").ToLowerInvariant(),
        _ => value,
    };

    private static string Capital(string word) => word.Length == 0 ? "" : char.ToUpperInvariant(word[0]) + word[1..];

    private static string Join(Regex words, string value, string separator, Func<string, int, string> change) =>
        words.IsMatch(value) ? string.Join(separator, words.Matches(value).Select((word, i) => change(word.Value, i))) : value;

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Word();

    // "XML", "Http2" and "3" in "XMLHttp2_3". As in VS Code, capitals before any other mark are no word.
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+[0-9]*|\p{Lu}+(?=\p{Lu}\p{Ll}|[\s_-]|$)|[0-9]+")]
    private static partial Regex Hump();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|[\s-]+")]
    private static partial Regex WordBreak();
}
