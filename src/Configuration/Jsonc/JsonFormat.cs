using System.Globalization;
using System.Text;
using Wsd.FileSystem;

namespace Wsd.Configuration.Jsonc;

/// <summary>Writes values as JSON.</summary>
/// <param name="Indent">One level of indentation, or null to stay on one line.</param>
/// <param name="Margin">What every line but the first starts with.</param>
public sealed record JsonFormat(string? Indent, string NewLine = "\n", string Margin = "")
{
    // A list of plain values stays on one line up to this width.
    private const int ShortList = 60;

    public static JsonFormat OneLine { get; } = new(Indent: null);

    public static JsonFormat Indented { get; } = new("  ");

    /// <summary>Indenting can make a value hundreds of times longer, so it is given up past this many characters.</summary>
    internal int MaxLength { get; init; } = 256 * Limits.MiB;

    public static string Quote(string text) => AppendString(new(), text).ToString();

    /// <exception cref="WsdException">The value is too long once it is indented.</exception>
    public string Write(JsonValue value) => Append(new(), value, depth: 0).ToString();

    internal static WsdException TooLong(int maxLength) =>
        new(ErrorCode.LimitExceeded, $"Written out, the value would pass the limit of {maxLength / Limits.MiB} MiB.");

    private static StringBuilder AppendString(StringBuilder json, string text)
    {
        json.Append('"');
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '"' => json.Append("\\\""),
                '\\' => json.Append("\\\\"),
                '\n' => json.Append("\\n"),
                '\r' => json.Append("\\r"),
                '\t' => json.Append("\\t"),
                _ when char.IsSurrogatePair(text, i) => json.Append(text, i++, 2),

                // Half a surrogate pair has no UTF-8 form, and control characters would drive a terminal.
                var c when char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' =>
                    json.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture)),
                var c => json.Append(c),
            };
        }

        return json.Append('"');
    }

    private StringBuilder Append(StringBuilder json, JsonValue value, int depth) => value switch
    {
        JsonString text => AppendString(json, text.Value),
        JsonNumber number when double.IsFinite(number.Value) => json.Append(number.Text),
        JsonBoolean flag => json.Append(flag.Value ? "true" : "false"),
        JsonArray array when Indent is not null && IsShort(array) => json.Append(OneLine.Write(array)),
        JsonArray array => AppendList(json, "[]", array.Items.Count, depth, i => Append(json, array.Items[i], depth + 1)),
        JsonObject { Properties: var all } =>
            AppendList(json, "{}", all.Count, depth, i => Append(AppendString(json, all[i].Name).Append(": "), all[i].Value, depth + 1)),
        _ => json.Append("null"),
    };

    private static bool IsShort(JsonArray array) =>
        array.Items.Count < ShortList && array.Items.All(item => item is not (JsonArray or JsonObject)) && OneLine.Write(array).Length <= ShortList;

    private StringBuilder AppendList(StringBuilder json, string brackets, int count, int depth, Action<int> appendItem)
    {
        json.Append(brackets[0]);
        for (var i = 0; i < count; i++)
        {
            BreakLine(json.Append(i == 0 ? "" : Indent is null ? ", " : ","), depth + 1);
            appendItem(i);
        }

        if (count > 0)
        {
            BreakLine(json, depth);
        }

        return json.Append(brackets[1]);
    }

    private void BreakLine(StringBuilder json, int depth)
    {
        if (Indent is null)
        {
            return;
        }

        if (json.Length + ((long)depth * Indent.Length) > MaxLength)
        {
            throw TooLong(MaxLength);
        }

        json.Append(NewLine).Append(Margin);
        for (var i = 0; i < depth; i++)
        {
            json.Append(Indent);
        }
    }
}
