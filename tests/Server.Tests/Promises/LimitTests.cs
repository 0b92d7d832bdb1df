using System.Globalization;
using System.Text.Json.Nodes;
using Wsd.FileSystem;

namespace Wsd.Server.Tests.Promises;

/// <summary>With its memory capped, the server does what is just within a limit, refuses by name what is just past it, and lives on.</summary>
public sealed class LimitTests : IDisposable
{
    private const int FileBytes = 16 * Limits.MiB;

    private readonly Desk desk = new();
    private Client? client;

    public LimitTests() => CapHeap(512);

    private Client Served => client ??= desk.Serve();

    public void Dispose()
    {
        client?.Dispose();
        desk.Dispose();
    }

    [Fact]
    public void A_message() => Holds(64 * Limits.MiB, "64 MiB", size =>
    {
        Served.SendRaw(Client.Frame("""{"jsonrpc": "2.0", "id": 900, "method": "wsd/workspace/info"}""".PadRight(size)));
        return (string?)Served.Reply(900)["error"]?["message"];
    });

    [Fact]
    public void A_settings_file_that_is_read() => Holds(FileBytes, "16 MiB", size => ProblemIn("""{"a": 1}""".PadRight(size)));

    [Fact]
    public void A_settings_file_that_is_written() => Holds(FileBytes, "16 MiB", size =>
    {
        // This leaves no room for pooled buffers of the value's size to outlast their request.
        CapHeap(384);
        const string Empty = """{"a": ""}""";
        desk.Tree.Write(Settings, Empty);
        var error = ErrorOf("wsd/config/update", new { key = "a", value = new string('x', size - Empty.Length), target = "workspace" });
        Assert.Equal(error is null ? size : Empty.Length, new FileInfo(desk.Tree[Settings]).Length);
        return error;
    });

    [Fact]
    public void A_value_that_indenting_makes_too_large() => Holds(1_000, "16 MiB", past: 1_000_000, attempt: count =>
        ErrorOf("wsd/config/update", $$"""{"key": "a{{count}}", "target": "workspace", "value": {{Nested(200, "[", Repeat(count, "1,") + "1", "]")}} }"""));

    [Fact]
    public void A_workspace_file() => Holds(FileBytes, "16 MiB", size =>
    {
        desk.Tree.Write("a.code-workspace", """{"folders": [], "settings": {"a": 1}}""".PadRight(size));
        return ComplaintOf("config", "get", "a", "--workspace", desk.Tree["a.code-workspace"]);
    });

    [Fact]
    public void A_manifest() => Holds(FileBytes, "16 MiB", size =>
    {
        desk.Tree.Write(
            "extensions/acme.a-1.0.0/package.json", """{"publisher": "acme", "name": "a", "version": "1.0.0", "engines": {"vscode": "*"}}""".PadRight(size));
        return ComplaintOf("ext", "list", "--extensions-dir", desk.Tree["extensions"]);
    });

    [Fact]
    public void Nesting_of_a_file() => Holds(256, "256", depth => ProblemIn($$"""{"a": 1, "b": {{Nested(depth - 1, "[", "", "]")}} }"""));

    [Fact]
    public void Nesting_of_a_key() => Holds(256, "256", depth => ErrorOf("wsd/config/get", new { section = Repeat(depth - 1, "a.") + "a" }));

    [Fact]
    public void Nesting_of_a_when_clause() =>
        Holds(256, "256", depth => ErrorOf("wsd/context/evaluate", new { expression = Nested(depth, "(a && ", "b", ")") }));

    [Fact]
    public void Nesting_of_a_snippet() => Holds(256, "256", depth =>
    {
        desk.Tree.Write("ws/.vscode/a.code-snippets", $$"""{"a": {"prefix": "a", "body": "{{Nested(depth, "${1:", "x", "}")}}"} }""");
        var outcome = desk.Run("check", "--strict");
        return outcome.Code == 0 ? null : outcome.Output;
    });

    [Fact]
    public void The_depth_of_bases() => Holds(32, "32", depth =>
    {
        for (var level = 1; level <= depth; level++)
        {
            desk.Tree.Write($"ws/.vscode/{level}.json", level < depth ? $$"""{"wsd.extends": "{{level + 1}}.json"}""" : """{"a": 1}""");
        }

        return ProblemIn("""{"wsd.extends": "1.json"}""");
    });

    [Fact]
    public void The_alternatives_of_a_glob() => Holds(1024, "1,024", count =>
        ErrorOf("wsd/glob/match", new { pattern = $"{{{string.Join(',', Enumerable.Range(0, count))}}}", paths = new[] { "7" } }));

    [Fact]
    public void The_names_of_a_path() =>
        Holds(2048, "2,048", count => ErrorOf("wsd/files/write", new { uri = "memory:" + Repeat(count, "/a"), text = "", dryRun = true }));

    [Fact]
    public void The_length_of_a_regular_expression() =>
        Holds(32_768, "32,768", length => ErrorOf("wsd/context/evaluate", new { expression = $"a =~ /{Repeat(length, "a")}/" }));

    [Theory]
    [InlineData("wsd/files/search")]
    [InlineData("wsd/context/evaluate")]
    public void A_regular_expression_takes_linear_time_or_is_stopped(string method)
    {
        var text = Repeat(5000, "a") + "!";
        desk.Tree.Write("ws/a.txt", text);
        Assert.Null(Try("^(a+)+$"));
        Assert.Contains("limit of 1 second", Try(@"^(a+)+\1$"));
        AssertJson("4", Served.Get("editor.tabSize"));

        string? Try(string pattern) => ErrorOf(
            method, method == "wsd/files/search" ? new { pattern, isRegex = true } : new { expression = $"a =~ /{pattern}/", context = new { a = text } });
    }

    // What has no limit of its own would not get through these in quadratic time, or with hundreds of bytes for each character.
    [Theory]
    [InlineData("", "a", "**b")]
    [InlineData("[", "[:a", "[:a")]
    public void A_long_line_of_an_ignore_file(string start, string first, string second)
    {
        desk.Tree.Write("ws/.gitignore", start + Repeat(1_000_000, first) + Repeat(1_000_000, second));
        desk.Tree.Write("ws/a.txt", "needle");
        Assert.Single(Served.Request("wsd/files/search", new { pattern = "needle" })!["matches"]!.AsArray());
    }

    [Fact]
    public void Many_overrides_of_one_object()
    {
        const int Count = 50_000;
        var overrides = Enumerable.Range(0, Count).Select(i => $$"""{"settings": {"o": {"k{{i}}": 1}, "n": {{i}} } }""");
        desk.Tree.Write(Settings, $$"""{"wsd.overrides": [{{string.Join(',', overrides)}}]}""");
        Assert.Equal(Count, Served.Get("o")!.AsObject().Count);
        Assert.Equal(Count, Served.Request("wsd/config/inspect", new { key = "n" })!["sources"]!.AsArray().Count);
    }

    [Fact]
    public void A_long_glob() =>
        AssertJson("[false]", Served.Request("wsd/glob/match", new { pattern = Repeat(2_000_000, "a*?/"), paths = new[] { "a" } })!["matches"]);

    [Fact]
    public void A_long_value_in_many_narrow_tokens() => Assert.Equal(
        Repeat(100_000, "é…"),
        (string?)Served.Request("wsd/template/format", new { template = Repeat(100_000, "${a|2}"), values = new { a = Repeat(1_000_000, "é") } })!["text"]);

    [Theory]
    [InlineData("", "${a ")]
    [InlineData("${1/a/", "${1:+")]
    public void A_long_snippet_that_is_never_closed(string start, string piece) => Assert.Equal(["plain"], Completions(start + Repeat(500_000, piece)));

    [Fact]
    public void A_snippet_whose_mirrors_multiply_its_depth() =>
        Assert.Equal(["plain"], Completions(string.Concat(Enumerable.Range(1, 250).Select(n => $"${{{n}:{Nested(250, "${a:", $"${n + 1}", "}")}}}"))));

    [Fact]
    public void A_snippet_whose_transform_multiplies_its_length() => Assert.Equal(["plain"], Completions($"${{TM_CURRENT_LINE/./{Repeat(10_000, "$0")}/g}}"));

    private static string Repeat(int count, string piece) => string.Concat(Enumerable.Repeat(piece, count));

    private static string Nested(int depth, string open, string inside, string close) => Repeat(depth, open) + inside + Repeat(depth, close);

    private void CapHeap(int mebibytes) => desk.Environment["DOTNET_GCHeapHardLimit"] = (mebibytes * Limits.MiB).ToString("x", CultureInfo.InvariantCulture);

    /// <param name="attempt">Tries a size, and gives the complaint if there is one.</param>
    private void Holds(int limit, string named, Func<int, string?> attempt, int? past = null)
    {
        Assert.Null(attempt(limit));
        Assert.Contains($"limit of {named}", attempt(past ?? limit + 1));
        if (client is not null)
        {
            AssertJson("4", client.Get("editor.tabSize"));
        }
    }

    private string? ErrorOf(string method, object parameters) => (string?)Served.Reply(Served.Send(method, parameters))["error"]?["message"];

    private string? ComplaintOf(params string[] arguments) => desk.Run(arguments) is not { Code: 0, Error: "" } and var outcome ? outcome.Error : null;

    /// <param name="settings">Sets <c>a</c>.</param>
    private string? ProblemIn(string settings)
    {
        desk.Tree.Write(Settings, settings);
        return ComplaintOf("config", "get", "a");
    }

    /// <summary>What an editor without tab stops is offered, of a plain snippet and one with this body.</summary>
    private IEnumerable<string?> Completions(string body)
    {
        var textDocument = new { uri = desk.Tree.Uri("ws/a.c"), languageId = "c", version = 1, text = Repeat(100_000, " ") };
        desk.Tree.Write(
            "ws/.vscode/a.code-snippets",
            $$"""{"plain": {"prefix": "plain", "body": "x"}, "hard": {"prefix": "hard", "body": {{JsonValue.Create(body).ToJsonString()}} } }""");
        Served.Notify("textDocument/didOpen", new { textDocument });
        return Served.Request("textDocument/completion", new { textDocument, position = new { line = 0, character = 0 } })!["items"]!
            .AsArray().Select(item => (string?)item!["label"]);
    }
}
