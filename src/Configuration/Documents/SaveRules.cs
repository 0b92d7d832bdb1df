using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Documents;

/// <summary>What the settings ask to be done to a text when it is saved.</summary>
/// <param name="LineEnd">Null to leave line ends as they are.</param>
public sealed record SaveRules(bool TrimTrailingWhitespace, bool InsertFinalNewline, bool TrimFinalNewlines, string? LineEnd)
{
    /// <summary>Without a grammar no string can be told, so a wish to spare strings spares every line.</summary>
    public static SaveRules Of(SettingsStack stack) => new(
        stack.Get("files.trimTrailingWhitespace")?.IsTruthy == true && stack.Get("files.trimTrailingWhitespaceInRegexAndStrings")?.AsBoolean != false,
        stack.Get("files.insertFinalNewline")?.IsTruthy == true,
        stack.Get("files.trimFinalNewlines")?.IsTruthy == true,
        stack.Get("files.eol")?.AsString is ("\n" or "\r\n") and var eol ? eol : null);

    /// <summary>At most one edit for each line, in order.</summary>
    /// <param name="cursor">Set for an automatic save, which must not take away what is being typed there.</param>
    public List<TextEdit> EditsFor(string text, int? cursor = null)
    {
        var lines = new LineMap(text);
        var cursorLine = cursor is null ? -1 : lines.PositionOf(cursor.Value).Line;
        var last = lines.Count - 1;
        while (TrimFinalNewlines && last > cursorLine && KeptEnd(last) == lines.SpanOf(last).Start)
        {
            last--;
        }

        var edits = new List<TextEdit>();
        for (var line = 0; line <= last; line++)
        {
            var (start, kept, end, next) = (lines.SpanOf(line).Start, KeptEnd(line), lines.SpanOf(line).End, lines.EndOf(line));
            var wanted = end < next ? LineEnd
                : InsertFinalNewline && !text.AsSpan(start..kept).Trim(" \t").IsEmpty ? LineEnd ?? JsoncLayout.NewLineOf(text)
                : null;
            if (wanted is not null && !text.AsSpan(end..next).SequenceEqual(wanted))
            {
                edits.Add(new(new(kept, next), wanted));
            }
            else if (kept < end)
            {
                edits.Add(TextEdit.Delete(kept, end));
            }
        }

        var tail = last < 0 ? 0 : lines.EndOf(last);
        return tail < text.Length ? [.. edits, TextEdit.Delete(tail, text.Length)] : edits;

        int KeptEnd(int line)
        {
            var (start, end) = lines.SpanOf(line);
            var trimmed = TrimTrailingWhitespace ? start + text.AsSpan(start..end).TrimEnd(" \t").Length : end;
            return line == cursorLine ? Math.Clamp(cursor!.Value, trimmed, end) : trimmed;
        }
    }
}
