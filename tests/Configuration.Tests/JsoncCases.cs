using CsCheck;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Tests;

/// <summary>Random values, and random ways to write them.</summary>
internal static class JsoncCases
{
    private static readonly Gen<JsonValue> Scalar = Gen.OneOf(
        Gen.Int[-3, 3].Select(number => (JsonValue)(number / 2.0)),
        Gen.Bool.Select(flag => (JsonValue)flag),
        Gen.Const(() => (JsonValue)new JsonNull()),
        Seeded.Text(3, "a", "\"", "\\", "\n", "//", "/*", "é", "😀", "\uD800", "\u2028", ",", "}").Select(text => (JsonValue)text));

    public static Gen<string> Name { get; } = Gen.OneOfConst("a", "b", "c", "d.e", "");

    public static Gen<JsonValue> Value(int depth) => depth == 0 ? Scalar
        : Gen.OneOf(Scalar, Value(depth - 1).Array[0, 3].Select(items => (JsonValue)new JsonArray(items)), Object(depth).Select(value => (JsonValue)value));

    public static Gen<JsonObject> Object(int depth) =>
        Gen.Select(Name, Value(depth - 1), (name, value) => new JsonProperty(name, value)).Array[0, 4].Select(properties => new JsonObject(properties));

    /// <summary>A file with comments, which are numbered, and odd spacing between any two tokens.</summary>
    public static Gen<string> Document { get; } = Gen.Select(Object(3), Gen.Int, (root, seed) =>
    {
        var random = new Random(seed);
        var newLine = random.Next(2) == 0 ? "\n" : "\r\n";
        var comments = 0;
        return Gap() + Write(root) + Gap();

        string Gap() => random.Next(9) switch
        {
            0 => $"/*c{comments++}*/",
            1 => $" //c{comments++}{newLine}\t",
            2 or 3 => newLine + "  ",
            4 => " ",
            _ => "",
        };

        string List(string brackets, List<string> items) =>
            brackets[0] + Gap()
            + string.Concat(items.Select((item, i) => item + Gap() + (i < items.Count - 1 || random.Next(3) == 0 ? "," + Gap() : ""))) + brackets[1];

        string Write(JsonValue value) => value switch
        {
            JsonArray array => List("[]", [.. array.Items.Select(Write)]),
            JsonObject inner => List("{}", [.. inner.Written.Select(property => $"{JsonFormat.Quote(property.Name)}{Gap()}:{Gap()}{Write(property.Value)}")]),
            _ => value.ToString(),
        };
    });
}
