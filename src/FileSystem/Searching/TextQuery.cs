using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Searching;

/// <summary>What to look for. As in VS Code, a match stays within a line unless the pattern names a line break, and every line end is <c>\n</c>.</summary>
public sealed class TextQuery
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    // With these, what a line matches depends on whether it is seen alone.
    private static readonly string[] LooksAround = ["(?=", "(?!", "(?<=", "(?<!", "(?>", @"\A", @"\z", @"\Z", @"\G"];

    private readonly string pattern;
    private readonly Regex regex;
    private readonly SearchValues<string>? literal;
    private readonly byte[]? exactBytes;
    private readonly bool looksAround;

    /// <exception cref="WsdException">The pattern is empty, or no regular expression.</exception>
    public TextQuery(string pattern, bool isRegex = false, bool isCaseSensitive = false, bool isWholeWord = false)
    {
        this.pattern = pattern = pattern.Length > 0
            ? LineMap.WithPlainLineEnds(pattern)
            : throw new WsdException(ErrorCode.InvalidParams, "'pattern' must not be empty.");
        (IsRegex, IsPlainAscii) = (isRegex, !isRegex && Ascii.IsValid(pattern));
        SpansLines = pattern.Contains('\n') || (isRegex && pattern.Replace(@"\\", "").Contains(@"\n", StringComparison.Ordinal));
        literal = isRegex || isCaseSensitive ? null : SearchValues.Create([pattern], StringComparison.OrdinalIgnoreCase);
        exactBytes = !isRegex && isCaseSensitive ? Encoding.UTF8.GetBytes(pattern) : null;
        looksAround = isRegex && Array.Exists(LooksAround, construct => pattern.Contains(construct, StringComparison.Ordinal));

        var source = isRegex ? pattern : Regex.Escape(pattern);
        var options = RegexOptions.CultureInvariant | RegexOptions.Multiline | (isCaseSensitive ? 0 : RegexOptions.IgnoreCase);
        regex = Compile(source, options);
        if (isWholeWord)
        {
            regex = Compile($"{(isRegex || IsWordLetter(pattern[0]) ? @"\b" : "")}(?:{source}){(isRegex || IsWordLetter(pattern[^1]) ? @"\b" : "")}", options);
        }
    }

    internal bool IsRegex { get; }

    internal bool SpansLines { get; }

    /// <summary>Whether a match has the same bytes in every encoding but UTF-16.</summary>
    internal bool IsPlainAscii { get; }

    /// <summary>A quick look at whole lines of UTF-8. If it says no, none of them matches.</summary>
    /// <param name="scratch">Room for as many characters as there are bytes.</param>
    internal bool MayMatch(ReadOnlySpan<byte> lines, Span<char> scratch, CancellationToken cancellation)
    {
        if (exactBytes is not null)
        {
            return lines.IndexOf(exactBytes) >= 0;
        }

        ReadOnlySpan<char> text = scratch[..Encoding.UTF8.GetChars(lines, scratch)];
        if (literal is not null)
        {
            return text.ContainsAny(literal);
        }

        try
        {
            if (regex.MatchTimeout != Patience && !looksAround && !text.Contains('\r'))
            {
                return regex.IsMatch(text);
            }

            foreach (var line in text.SplitAny('\r', '\n'))
            {
                cancellation.ThrowIfCancellationRequested();
                if (regex.IsMatch(text[line]))
                {
                    return true;
                }
            }

            return false;
        }
        catch (RegexMatchTimeoutException e)
        {
            throw TooSlow(e);
        }
    }

    /// <summary>The matches in a text whose lines all end in <c>\n</c>.</summary>
    internal List<Match> Matches(string text, int limit, CancellationToken cancellation)
    {
        var matches = new List<Match>();
        try
        {
            for (int start = 0, end; start < text.Length && matches.Count < limit; start = end + 1)
            {
                cancellation.ThrowIfCancellationRequested();
                end = !SpansLines && IsRegex && text.IndexOf('\n', start) is >= 0 and var lineEnd ? lineEnd : text.Length;
                for (var match = regex.Match(text, start, end - start); match.Success && matches.Count < limit; match = match.NextMatch())
                {
                    // Or ".*" would match each line twice: its text, and the nothing after it.
                    if (match.Length > 0 || matches is not [.., var last] || last.Index + last.Length != match.Index)
                    {
                        matches.Add(match);
                    }
                }
            }

            return matches;
        }
        catch (RegexMatchTimeoutException e)
        {
            throw TooSlow(e);
        }
    }

    private static bool IsWordLetter(char c) => char.IsLetterOrDigit(c) || c == '_';

    private Regex Compile(string source, RegexOptions options)
    {
        try
        {
            return new(source, options | (IsRegex ? RegexOptions.NonBacktracking : 0));
        }
        catch (NotSupportedException)
        {
            return new(source, options | RegexOptions.Compiled, Patience);
        }
        catch (ArgumentException e)
        {
            throw new WsdException(ErrorCode.InvalidParams, e.Message, e);
        }
    }

    private WsdException TooSlow(Exception cause) =>
        new(
            ErrorCode.LimitExceeded,
            $"The regular expression /{pattern}/ ran past the limit of {Patience.TotalSeconds} second. One without back references and look-around has no such limit.",
            cause);
}
