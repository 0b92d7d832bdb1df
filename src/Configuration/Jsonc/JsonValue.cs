using System.Globalization;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

/// <summary>
/// An immutable JSON value. One that was parsed knows its place in the text, and merging shares values
/// instead of copying them, so a value in an answer can be traced to the line that wrote it.
/// A C# <c>null</c> stands for "undefined" throughout; JSON's <c>null</c> is <see cref="JsonNull"/>.
/// </summary>
public abstract class JsonValue
{
    public TextSpan Span { get; init; }

    /// <summary>The name that JSON Schema gives the type.</summary>
    public abstract string TypeName { get; }

    /// <summary>Whether JavaScript counts the value as true.</summary>
    public virtual bool IsTruthy => true;

    /// <summary>A property, if this is an object that has it.</summary>
    public virtual JsonValue? this[string name] => null;

    /// <summary>The text, if this is a string.</summary>
    public string? AsString => (this as JsonString)?.Value;

    public bool? AsBoolean => (this as JsonBoolean)?.Value;

    /// <summary>The items of an array. Any other value counts as a list of itself.</summary>
    public virtual IReadOnlyList<JsonValue> AsList => [this];

    /// <summary>The strings in <see cref="AsList"/>.</summary>
    public IEnumerable<string> Strings => AsList.OfType<JsonString>().Select(item => item.Value);

    /// <summary>Every string in the value, at any depth, with the names of the properties above it.</summary>
    public IEnumerable<(JsonString Text, string[] Names)> Texts(params string[] above) => this switch
    {
        JsonString text => [(text, above)],
        JsonArray array => array.Items.SelectMany(item => item.Texts(above)),
        JsonObject inner => inner.Written.SelectMany(property => property.Value.Texts([.. above, property.Name])),
        _ => [],
    };

    public static implicit operator JsonValue(string value) => new JsonString(value);

    public static implicit operator JsonValue(double value) => new JsonNumber(value);

    public static implicit operator JsonValue(bool value) => new JsonBoolean(value);

    /// <summary>Whether two values mean the same. The order of properties does not count.</summary>
    public static bool AreEqual(JsonValue? left, JsonValue? right) => ReferenceEquals(left, right) || (left, right) switch
    {
        (JsonNull, JsonNull) => true,
        (JsonBoolean a, JsonBoolean b) => a.Value == b.Value,
        (JsonNumber a, JsonNumber b) => a.Value == b.Value,
        (JsonString a, JsonString b) => a.Value == b.Value,
        (JsonArray a, JsonArray b) => a.Items.Count == b.Items.Count && a.Items.Zip(b.Items, AreEqual).All(same => same),
        (JsonObject a, JsonObject b) => a.Properties.Count == b.Properties.Count && a.Properties.All(p => AreEqual(p.Value, b[p.Name])),
        _ => false,
    };

    /// <summary>The value as JSON on one line.</summary>
    public override string ToString() => JsonFormat.OneLine.Write(this);
}

public sealed class JsonNull : JsonValue
{
    public override string TypeName => "null";

    public override bool IsTruthy => false;
}

public sealed class JsonBoolean(bool value) : JsonValue
{
    public bool Value => value;

    public override string TypeName => "boolean";

    public override bool IsTruthy => value;
}

public sealed class JsonString(string value) : JsonValue
{
    public string Value => value;

    public override string TypeName => "string";

    public override bool IsTruthy => value.Length > 0;

    /// <summary>Undefined for null.</summary>
    public static JsonString? Of(string? text) => text is null ? null : new(text);
}

public sealed class JsonNumber(double value) : JsonValue
{
    public double Value => value;

    public override string TypeName => "number";

    public override bool IsTruthy => value != 0;

    /// <summary>The number as JavaScript prints it.</summary>
    public string Text
    {
        get
        {
            if (value == (int)value)
            {
                return ((int)value).ToString(CultureInfo.InvariantCulture);
            }

            // .NET has the same shortest digits, but turns to an exponent sooner and pads it.
            var text = value.ToString("R", CultureInfo.InvariantCulture);
            if (text.Split('E') is not [var digits, var power])
            {
                return text;
            }

            var exponent = int.Parse(power, CultureInfo.InvariantCulture);
            return exponent is > -7 and < 21
                ? decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
                : $"{digits}e{power[0]}{Math.Abs(exponent)}";
        }
    }
}

public sealed class JsonArray(IReadOnlyList<JsonValue> items) : JsonValue
{
    public IReadOnlyList<JsonValue> Items => items;

    public override IReadOnlyList<JsonValue> AsList => items;

    public override string TypeName => "array";

    public static JsonArray Of(params IEnumerable<JsonValue> items) => new([.. items]);
}
