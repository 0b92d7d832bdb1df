using System.Text.RegularExpressions;
using System.Xml;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Text;

namespace Wsd.Extensions.Themes;

/// <summary>Reads Apple's XML property lists, which TextMate's themes are, as JSON values that know their place.</summary>
internal sealed partial class PropertyList
{
    private readonly SourceFile file;
    private readonly XmlReader xml;

    private PropertyList(SourceFile file, XmlReader xml) => (this.file, this.xml) = (file, xml);

    private IXmlLineInfo Place => (IXmlLineInfo)xml;

    /// <summary>Null if the file is broken.</summary>
    public static JsonValue? Read(SourceFile file, List<Problem> problems)
    {
        // VS Code's reader is no XML parser, and themes rely on that: comments stand before the declaration, and '&' goes unescaped.
        var text = BareAmpersand().Replace(Ignorable().Replace(file.Text, found => Blanked(found.Value)), "&amp;");
        using var xml = XmlReader.Create(
            new StringReader(text), new() { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true, CheckCharacters = false });
        var list = new PropertyList(file, xml);
        try
        {
            xml.MoveToContent();
            return list.ReadValue(depth: 0);
        }
        catch (XmlException e)
        {
            problems.Add(new(Rule.Syntax, file.At(list.SpanAt(e.LineNumber, e.LinePosition)), $"This is not a property list: {e.Message}"));
            return null;
        }
    }

    private static string Blanked(string text) => string.Concat(text.Select(c => c is '\r' or '\n' ? c : ' '));

    [GeneratedRegex(@"<!--.*?(-->|\z)|<\?.*?(\?>|\z)", RegexOptions.Singleline)]
    private static partial Regex Ignorable();

    [GeneratedRegex("&(?!(amp|lt|gt|quot|apos|#[0-9]+|#x[0-9A-Fa-f]+);)")]
    private static partial Regex BareAmpersand();

    private JsonValue ReadValue(int depth)
    {
        var span = SpanAt(Place.LineNumber, Place.LinePosition);
        return xml.Name switch
        {
            _ when depth > Limits.Nesting => throw Broken($"It is nested deeper than the limit of {Limits.Nesting}."),
            _ when xml.NodeType != XmlNodeType.Element => throw Broken("Text stands where a value should."),
            "plist" => ReadItems(depth).FirstOrDefault(JsonObject.Empty),
            "array" => new JsonArray(ReadItems(depth)) { Span = span },
            "dict" => new JsonObject([.. ReadItems(depth).Chunk(2).Select(pair =>
                pair is [JsonString key, var value] ? new JsonProperty(key.Value, value) : throw Broken("A <dict> needs a value after each <key>."))])
            { Span = span },

            // A theme has no use for numbers, dates and truth values, so they may as well be text.
            _ => new JsonString(xml.ReadElementContentAsString()) { Span = span },
        };
    }

    private List<JsonValue> ReadItems(int depth)
    {
        var (items, isEmpty) = (new List<JsonValue>(), xml.IsEmptyElement);
        xml.Read();
        if (!isEmpty)
        {
            while (xml.MoveToContent() != XmlNodeType.EndElement)
            {
                items.Add(ReadValue(depth + 1));
            }

            xml.Read();
        }

        return items;
    }

    private XmlException Broken(string message) => new(message, null, Place.LineNumber, Place.LinePosition);

    private TextSpan SpanAt(int line, int column)
    {
        var offset = file.Lines.OffsetOf(new(Math.Max(line - 1, 0), Math.Max(column - 1, 0)));
        return new(offset, offset);
    }
}
