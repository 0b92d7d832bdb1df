using System.Text;
using System.Text.RegularExpressions;
using Wsd.FileSystem;

namespace Wsd.Configuration.Templates;

/// <summary>A label or status line with tokens such as <c>${name}</c>, <c>${ (name) }</c> and <c>${name|20}</c>.</summary>
public sealed partial class Template
{
    private const int MaxWidth = 10_000;

    private readonly List<Token> tokens = [];
    private readonly string tail;

    /// <exception cref="WsdException">A token is malformed. The message gives the column.</exception>
    public Template(string text)
    {
        var copied = 0;
        var widths = 0L;
        while (text.IndexOf("${", copied, StringComparison.Ordinal) is >= 0 and var start)
        {
            var end = text.IndexOf('}', start);
            var match = end < 0 ? throw Malformed(start, "it is not closed with '}'") : Inside().Match(text[(start + 2)..end]);
            tokens.Add(match.Success
                ? Read(match, text[copied..start], start)
                : throw Malformed(start, "it must hold one name, with only non-word characters around it"));
            copied = (widths += tokens[^1].Width ?? 0) <= Limits.MiB
                ? end + 1
                : throw Malformed(start, $"the widths add up to more than the limit of {Limits.MiB:N0}");
        }

        tail = text[copied..];
    }

    /// <param name="valueOf">Gives a token's value. One that has none is empty.</param>
    public string Format(Func<string, string?> valueOf)
    {
        var line = new StringBuilder();
        var lent = 0;
        foreach (var token in tokens)
        {
            var value = valueOf(token.Name) ?? "";
            var width = (token.Width ?? Cells.Width(value)) + lent;
            var shown = Cells.Cut(value, width);
            var spare = width - Cells.Width(shown);

            // The last token has nobody to lend to, and pads instead.
            lent = token.Lends && !ReferenceEquals(token, tokens[^1]) ? spare : 0;
            var padding = new string(' ', spare - lent);
            line.Append(token.Before).Append(value.Length > 0 ? token.Prefix : "")
                .Append(token.PadsLeft ? padding + shown : shown.Insert(shown == value ? shown.Length : Math.Max(0, shown.Length - 1), padding))
                .Append(value.Length > 0 ? token.Suffix : "");
            if (line.Length > Limits.ConfigurationFileBytes)
            {
                throw new WsdException(ErrorCode.LimitExceeded, $"The text grows past the limit of {Limits.ConfigurationFileBytes / Limits.MiB} MiB.");
            }
        }

        return line.Append(tail).ToString();
    }

    private static Token Read(Match match, string before, int offset)
    {
        var flags = match.Groups["flags"].Value;
        int? width = !match.Groups["width"].Success ? null
            : int.TryParse(match.Groups["width"].Value, out var cells) && cells <= MaxWidth ? cells
            : throw Malformed(offset, $"its width is past the limit of {MaxWidth:N0}");
        return flags.Length > 1
            ? throw Malformed(offset, "'?' lends the space on its right, so it cannot go with '-', which pads on the left")
            : new(
                before,
                match.Groups["prefix"].Value,
                match.Groups["name"].Value,
                match.Groups["suffix"].Value,
                width,
                PadsLeft: flags == "-",
                Lends: flags == "?");
    }

    private static WsdException Malformed(int offset, string reason) =>
        new(ErrorCode.InvalidParams, $"The token at column {offset + 1} of the template is not valid: {reason}.");

    [GeneratedRegex(@"\A(?<prefix>\W*)(?<name>\w+)(?:\|(?<width>[0-9]+)(?<flags>-\?|\?-|[-?])?)?(?<suffix>\W*)\z")]
    private static partial Regex Inside();

    /// <param name="Before">The plain text between the previous token and this one.</param>
    private sealed record Token(string Before, string Prefix, string Name, string Suffix, int? Width, bool PadsLeft, bool Lends);
}
