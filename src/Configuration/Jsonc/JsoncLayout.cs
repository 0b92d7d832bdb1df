using Wsd.FileSystem;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

/// <summary>
/// Works out the smallest edits that insert, replace or remove one item of a text without syntax
/// errors, in the text's own line ends, indentation and use of trailing commas.
/// </summary>
internal sealed class JsoncLayout(string text, JsonValue root)
{
    private const string DefaultIndent = "    ";

    private string NewLine => field ??= NewLineOf(text);

    private string Indent => ItemsOf(root) is [var first, ..] && StartsLine(first.Start)
        && MarginAt(first.Start) is var margin && margin.Length > MarginAt(root.Span.Start).Length
        ? margin[MarginAt(root.Span.Start).Length..]
        : DefaultIndent;

    public static string NewLineOf(string text) => LineMap.FirstLineEnd(text) ?? Environment.NewLine;

    public TextEdit Replace(JsonValue? container, JsonValue old, JsonValue value) =>
        new(old.Span, Format(container is null || IsSpread(container) ? MarginAt(old.Span.Start) : null).Write(value));

    /// <summary>Inserts an array's item, or with <paramref name="name"/> an object's property, so that it has this index.</summary>
    public TextEdit[] Insert(JsonValue container, int index, string? name, JsonValue value)
    {
        var items = ItemsOf(container);
        if (items.Count == 0)
        {
            return [InsertFirst(container, name, value)];
        }

        var comma = index == 0 ? null : CommaAfter(items[index - 1].End);
        var after = index == 0 ? container.Span.Start + 1 : comma?.End ?? items[index - 1].End;
        var lacksComma = index > 0 && comma is null;
        var margin = IsSpread(container) ? MarginAt(items.First(item => StartsLine(item.Start)).Start) : null;
        var item = Write(name, value, margin) + (lacksComma ? "" : ",");
        var insertion = margin is not null ? TextEdit.Insert(PastCommentsOnLine(after), NewLine + margin + item)
            : index == 0 ? TextEdit.Insert(items[0].Start, item + " ")
            : TextEdit.Insert(after, " " + item);
        return lacksComma ? [TextEdit.Insert(after, ","), insertion] : [insertion];
    }

    /// <summary>Removes items, of which no two may be neighbours.</summary>
    public TextEdit[] Remove(JsonValue container, params IEnumerable<int> indexes) => [.. indexes.SelectMany(index => RemoveOne(container, index))];

    /// <summary>Whether there is nothing but white space between the brackets.</summary>
    public bool IsBlank(JsonValue container) => new JsoncScanner(text, container.Span.Start + 1).Next() is Token.CloseBrace or Token.CloseBracket;

    private static List<TextSpan> ItemsOf(JsonValue container) => container switch
    {
        JsonObject properties => [.. properties.Written.Select(property => property.Span)],
        JsonArray array => [.. array.Items.Select(item => item.Span)],
        _ => [],
    };

    private static TextSpan ItemAt(JsonValue container, int index) =>
        container is JsonObject properties ? properties.Written[index].Span : container.AsList[index].Span;

    private TextEdit InsertFirst(JsonValue container, string? name, JsonValue value)
    {
        var inside = container.Span.Start + 1;
        var close = container.Span.End - 1;
        var isOnOneLine = !text.AsSpan(inside..close).ContainsAny('\r', '\n');
        if (isOnOneLine && container != root && (!IsSpread(root) || (name is null && value is not (JsonObject or JsonArray))))
        {
            return TextEdit.Insert(inside, Write(name, value, margin: null));
        }

        var outer = MarginAt(container.Span.Start);
        var line = NewLine + outer + Indent + Write(name, value, outer + Indent);
        if (!StartsLine(close))
        {
            return new(new(SkipSpacesBack(close), close), line + NewLine + outer);
        }

        var lineStart = SkipSpacesBack(close);
        return TextEdit.Insert(lineStart - (text.AsSpan(0, lineStart).EndsWith("\r\n") ? 2 : 1), line);
    }

    /// <summary>Removes an item and one comma. Comments beside it stay.</summary>
    private TextEdit[] RemoveOne(JsonValue container, int index)
    {
        var item = ItemAt(container, index);
        var comma = CommaAfter(item.End) ?? (index > 0 ? CommaAfter(ItemAt(container, index - 1).End) : null);
        return comma switch
        {
            null => [Erase(item)],
            { } next when next.Start >= item.End && SkipSpaces(item.End) == next.Start => [Erase(new(item.Start, next.End))],
            { } previous when SkipSpaces(previous.End) == item.Start => [TextEdit.Delete(previous.Start, item.End)],
            { } apart => [Erase(item), new(apart, "")],
        };
    }

    /// <summary>Deletes a span with the space that set it off, and its line if nothing else stands there.</summary>
    private TextEdit Erase(TextSpan span)
    {
        var end = SkipSpaces(span.End);
        return !JsoncScanner.IsLineBreak(text[end]) ? TextEdit.Delete(span.Start, end)
            : !StartsLine(span.Start) ? TextEdit.Delete(SkipSpacesBack(span.Start), end)
            : TextEdit.Delete(SkipSpacesBack(span.Start), end + (text.AsSpan(end) is ['\r', '\n', ..] ? 2 : 1));
    }

    private string Write(string? name, JsonValue value, string? margin) => (name is null ? "" : JsonFormat.Quote(name) + ": ") + Format(margin).Write(value);

    private JsonFormat Format(string? margin) =>
        margin is null ? JsonFormat.OneLine : new(Indent, NewLine, margin) { MaxLength = Limits.ConfigurationFileBytes };

    /// <summary>Whether the items stand on lines of their own.</summary>
    private bool IsSpread(JsonValue container) => ItemsOf(container).Exists(item => StartsLine(item.Start));

    private TextSpan? CommaAfter(int offset)
    {
        var scanner = new JsoncScanner(text, offset);
        while (scanner.Next() == Token.Comment)
        {
        }

        return scanner.Token == Token.Comma ? scanner.Span : null;
    }

    /// <summary>The end of the line, if only comments lie before it; they belong to what they follow.</summary>
    private int PastCommentsOnLine(int offset)
    {
        var scanner = new JsoncScanner(text, offset);
        var end = SkipSpaces(offset);
        while (!JsoncScanner.IsLineBreak(text[end]))
        {
            if (scanner.Next() != Token.Comment)
            {
                return offset;
            }

            end = SkipSpaces(scanner.Span.End);
        }

        return end;
    }

    private bool StartsLine(int offset) => SkipSpacesBack(offset) is var start && (start == 0 || JsoncScanner.IsLineBreak(text[start - 1]));

    private string MarginAt(int offset)
    {
        var start = text.AsSpan(0, offset).LastIndexOfAny('\r', '\n') + 1;
        return text[start..SkipSpaces(start)];
    }

    private int SkipSpaces(int offset)
    {
        while (offset < text.Length && JsoncScanner.IsSpace(text[offset]))
        {
            offset++;
        }

        return offset;
    }

    private int SkipSpacesBack(int offset)
    {
        while (offset > 0 && JsoncScanner.IsSpace(text[offset - 1]))
        {
            offset--;
        }

        return offset;
    }
}
