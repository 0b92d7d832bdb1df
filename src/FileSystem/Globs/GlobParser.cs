namespace Wsd.FileSystem.Globs;

/// <summary>
/// Reads VS Code's glob syntax. VS Code rejects no pattern: braces do not nest, and an unclosed brace
/// or bracket drops the rest. The same happens here, and <see cref="Mistake"/> says so.
/// </summary>
internal sealed class GlobParser(bool ignoreCase)
{
    private const string GlobStar = "**";

    private long alternatives = 1;

    /// <summary>What the author probably did not mean, if anything.</summary>
    public string? Mistake { get; private set; }

    /// <summary>Set by a range such as <c>[z-a]</c>, which spoils the whole pattern.</summary>
    public bool MatchesNothing { get; private set; }

    public GlobPart[] Parse(string pattern)
    {
        var segments = Split(pattern, '/');
        if (segments.Count > 0 && segments.TrueForAll(segment => segment == GlobStar))
        {
            return [new GlobPart.Many(crossesSeparators: true)];
        }

        var parts = new List<GlobPart>();
        for (var i = 0; i < segments.Count; i++)
        {
            var following = segments.Count - i - 1;
            if (segments[i] != GlobStar)
            {
                ParseSegment(segments[i], parts);

                // A final ** brings its own separator, so that "src/**" matches "src".
                if (following > 1 || (following == 1 && segments[i + 1] != GlobStar))
                {
                    parts.Add(GlobPart.Separator);
                }
            }
            else if (i == 0 || segments[i - 1] != GlobStar)
            {
                parts.Add(new GlobPart.Folders(isLast: following == 0));
            }
        }

        return [.. parts];
    }

    /// <summary>Splits outside braces and brackets. An empty last piece is dropped.</summary>
    private static List<string> Split(string text, char separator)
    {
        var pieces = new List<string>();
        var start = 0;
        var inBraces = false;
        var inBrackets = false;
        for (var i = 0; i < text.Length; i++)
        {
            inBraces = text[i] == '{' || (inBraces && text[i] != '}');
            inBrackets = text[i] == '[' || (inBrackets && text[i] != ']');
            if (text[i] == separator && !inBraces && !inBrackets)
            {
                pieces.Add(text[start..i]);
                start = i + 1;
            }
        }

        if (start < text.Length)
        {
            pieces.Add(text[start..]);
        }

        return pieces;
    }

    private void ParseSegment(string segment, List<GlobPart> parts)
    {
        for (var i = 0; i < segment.Length; i++)
        {
            var c = segment[i];
            if (c is '{' or '[')
            {
                // A ] straight after [ is a member of the class.
                var end = c == '{' ? segment.IndexOf('}', i) : segment.IndexOf(']', Math.Min(i + 2, segment.Length));
                if (end < 0)
                {
                    Mistake ??= c == '{' ? "'{' is not closed, and braces do not nest" : "'[' is not closed";
                    return;
                }

                parts.Add(c == '{' ? ParseChoice(segment[(i + 1)..end]) : ParseClass(segment[(i + 1)..end]));
                i = end;
            }
            else if (c == '}')
            {
                Mistake ??= "'}' closes nothing, and braces do not nest";
            }
            else
            {
                parts.Add(c switch
                {
                    '*' => GlobPart.Star,
                    '?' => GlobPart.NoSeparator,
                    ']' => StrayBracket(),
                    _ => GlobPart.Of(c, ignoreCase),
                });
            }
        }
    }

    private GlobPart.One StrayBracket()
    {
        Mistake ??= "']' closes nothing, so the pattern never matches; write '[]]' for the character";
        return new(_ => false);
    }

    private GlobPart.Choice ParseChoice(string text)
    {
        var choices = Split(text, ',');
        alternatives *= Math.Max(1, choices.Count);
        if (alternatives > Limits.GlobAlternatives)
        {
            throw new WsdException(ErrorCode.LimitExceeded, $"The glob has more than the limit of {Limits.GlobAlternatives:N0} alternatives.");
        }

        return new(choices.Count == 0 ? [[]] : choices.ConvertAll(Parse));
    }

    private GlobPart.One ParseClass(string text)
    {
        var negated = text[0] is '!' or '^';
        var members = text[(negated ? 1 : 0)..].Replace("/", "");
        var ranges = new List<(char First, char Last)>();
        for (var i = 0; i < members.Length; i++)
        {
            ranges.Add((members[i], i + 2 < members.Length && members[i + 1] == '-' ? members[i += 2] : members[i]));
            if (ranges[^1] is var (first, last) && first > last)
            {
                Mistake ??= $"the range '{first}-{last}' runs backwards, so the pattern never matches";
                MatchesNothing = true;
            }
        }

        return new(c => negated != (IsMember(c) || (ignoreCase && (IsMember(char.ToLowerInvariant(c)) || IsMember(char.ToUpperInvariant(c))))));

        bool IsMember(char c) => ranges.Exists(range => range.First <= c && c <= range.Last);
    }
}
