using System.Text.RegularExpressions;
using CsCheck;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Tests;

public partial class JsoncEditorTests
{
    // In these tables ' stands for " and | for a line end.
    [Theory]
    [InlineData("", "1", "{|    'k': 1|}|")]
    [InlineData("// note", "1", "// note|{|    'k': 1|}|")]
    [InlineData("{|  // note|}", "1", "{|  // note|    'k': 1|}")]
    [InlineData("{|\t'a': 1 // about a|}", "2", "{|\t'a': 1, // about a|\t'k': 2|}")]
    [InlineData("{|  'a': 1,|}", "{'x': [1, 2]}", "{|  'a': 1,|  'k': {|    'x': [1, 2]|  },|}")]
    [InlineData("{ 'a': 1 }", "{'x': 1}", "{ 'a': 1, 'k': {'x': 1} }")]
    [InlineData("{'k' : /* why */ 1.0 , 'z':2}", "3", "{'k' : /* why */ 3 , 'z':2}")]
    [InlineData("{'k': 1.0}", "1", "{'k': 1.0}")]
    [InlineData("{'k': 1, 'k': 2}", "3", "{'k': 1, 'k': 3}")]
    [InlineData("{|  'k': [|    1, // one|    3 // three|  ]|}", "[1, 2, 3]", "{|  'k': [|    1, // one|    2,|    3 // three|  ]|}")]
    [InlineData("{|  'k': [|    1, // one|    2, // two|    3, // three|    4 // four|  ]|}", "[2, 4, 5]", "{|  'k': [|    // one|    2, // two|    // three|    4, // four|    5|  ]|}")]
    [InlineData("{|  'k': {|    // why|    'a': 1,|    'b': 2|  }|}", "{'a': 1, 'c': 3}", "{|  'k': {|    // why|    'a': 1,|    'c': 3|  }|}")]
    [InlineData("{|  'a': 1,|  'k': 2|}", null, "{|  'a': 1|}")]
    [InlineData("{|  'a': 1,|  'k': 2,|}", null, "{|  'a': 1,|}")]
    [InlineData("{|  // above|  'k': 2, // beside|  'a': 1|}", null, "{|  // above|  // beside|  'a': 1|}")]
    [InlineData("{'k': 1, 'a': 1, 'k': 2}", null, "{'a': 1}")]
    public void An_edit_follows_the_files_own_layout(string before, string? value, string after) => Assert.All(["\n", "\r\n"], newLine =>
    {
        var editor = new JsoncEditor(Spell(before, newLine));
        Apply(editor, ["k"], value is null ? null : Lab.Parse(Spell(value, newLine)));
        Assert.Equal(Spell(after, before.Contains('|') ? newLine : Environment.NewLine), editor.Text);
    });

    [Fact]
    public void An_edit_reads_back_and_leaves_every_other_value_and_comment_alone() =>
        Gen.Select(JsoncCases.Document, JsoncCases.Name.Array[1, 2], JsoncCases.Value(2).Null(0.3)).Holds(c =>
        {
            var (text, names, value) = c;
            var editor = new JsoncEditor(text);
            var before = editor.Root;
            var touched = Touched(before, names);
            Apply(editor, [.. names.Select(name => (JsonStep)name)], value);

            var after = JsoncParser.Parse(editor.Text);
            Assert.Empty(after.Errors);
            Assert.True(JsonValue.AreEqual(Expected(before, names, value), after.Root), editor.Text);

            var outside = Comment().Matches(text)
                .Where(comment => !touched.Any(span => span.Start <= comment.Index && comment.Index < span.End))
                .Select(comment => comment.Value)
                .ToList();
            Assert.Equal(outside, Comment().Matches(editor.Text).Select(comment => comment.Value).Where(outside.Contains));
            Assert.All(before.Written.Where(other => other.Name != names[0]), other => Assert.Contains(text[other.Span.Start..other.Span.End], editor.Text));
            Assert.False(text.Contains('\r') && editor.Text.Replace("\r\n", "").AsSpan().ContainsAny('\r', '\n'), "The line ends are mixed.");
        }, count: 10_000);

    [Fact]
    public void Removing_what_was_added_restores_the_text() =>
        Gen.Select(JsoncCases.Object(2).Where(root => root.Properties.Count > 0), JsoncCases.Value(2), Gen.Bool).Holds(c =>
        {
            var text = (c.Item3 ? JsonFormat.Indented : JsonFormat.OneLine).Write(c.Item1);
            var editor = new JsoncEditor(text);
            editor.Set(["new"], c.Item2);
            editor.Remove(["new"]);
            Assert.Equal(text, editor.Text);
        });

    [Fact]
    public void A_value_with_very_many_changes_is_still_written()
    {
        static JsonArray Numbers(int from) => new([.. Enumerable.Range(from, 20_000).Select(number => new JsonNumber(number))]);

        var editor = new JsoncEditor(JsonFormat.Indented.Write(JsonObject.Of(("k", Numbers(0)))));
        editor.Set(["k"], Numbers(1));
        Assert.True(JsonValue.AreEqual(Numbers(1), editor.Root["k"]));
    }

    // An editor that parsed the text again for each repeat would not finish this.
    [Fact]
    public void A_key_that_is_repeated_very_often_is_removed_at_once()
    {
        var repeats = string.Concat(Enumerable.Repeat(",\n  \"k\": 1", 100_000));
        var editor = new JsoncEditor($"{{\n  \"k\": 0{repeats},\n  \"a\": 1{repeats}\n}}");
        editor.Remove(["k"]);
        Assert.Equal("{\n  \"a\": 1\n}", editor.Text);
    }

    [Fact]
    public void Removing_items_together_leaves_what_removing_them_one_by_one_does() =>
        Gen.Select(Gen.Bool.Array[1, 9], Gen.OneOfConst(", ", ",", ",\n  ", ", // c\n  ", "\n, "), Gen.OneOfConst("", ",")).Holds(c =>
        {
            var (removed, separator, end) = c;
            var text = $"{{\"k\": [\n  {string.Join(separator, Enumerable.Range(0, removed.Length))}{end}\n]}}";
            var (together, apart) = (new JsoncEditor(text), new JsoncEditor(text));
            var indexes = Enumerable.Range(0, removed.Length).Where(index => removed[index]).ToList();
            together.RemoveAt(["k"], indexes);
            Enumerable.Reverse(indexes).ToList().ForEach(index => apart.Remove(["k", index]));
            Assert.Equal(string.Concat(apart.Text.Split()), string.Concat(together.Text.Split()));
        });

    [Fact]
    public void Indenting_stops_at_a_limit()
    {
        var deep = $"{new string('[', 200)}{string.Join(',', Enumerable.Repeat(1, 100_000))}{new string(']', 200)}";
        Assert.Contains("16 MiB", Assert.Throws<WsdException>(() => new JsoncEditor("").Set(["k"], Lab.Parse(deep))).Message);
        Assert.Contains("64 MiB", Assert.Throws<WsdException>(() => JsoncFormatter.Format(deep, "    ")).Message);
    }

    private static string Spell(string text, string newLine) => text.Replace('\'', '"').Replace("|", newLine);

    private static void Apply(JsoncEditor editor, JsonStep[] path, JsonValue? value)
    {
        if (value is null)
        {
            editor.Remove(path);
        }
        else
        {
            editor.Set(path, value);
        }
    }

    private static JsonValue? Expected(JsonValue? old, string[] names, JsonValue? value) => names.Length == 0 ? value
        : old is not JsonObject && value is null ? old
        : (old as JsonObject ?? JsonObject.Empty).With(names[0], Expected(old?[names[0]], names[1..], value));

    /// <summary>The properties that the edit replaces or removes, whose own comments may go with them.</summary>
    private static List<TextSpan> Touched(JsonObject container, string[] names) => names.Length > 1 && container[names[0]] is JsonObject inner
        ? Touched(inner, names[1..])
        : [.. container.Written.Where(property => property.Name == names[0]).Select(property => property.Span)];

    [GeneratedRegex(@"/[/*]c\d+")]
    private static partial Regex Comment();
}
