using System.Text;
using CsCheck;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Templates;
using Wsd.Configuration.When;
using Wsd.FileSystem;
using Wsd.FileSystem.Finding;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Text;
using Wsd.Server.Lsp;
using static Wsd.Fixtures.Seeded;

namespace Wsd.Server.Tests.Promises;

/// <summary>Each parser of ours gives a result or a refusal for any text.</summary>
public class FuzzTests
{
    [Fact]
    public void Framing() => Mutants("Content-Length: 2\r\nContent-Type: a\r\n\r\n{}", "Content-Length:", ":", "\r\n", "7", "{").Holds(
        count: FuzzCases, property: text =>
    {
        // A wrong length may swallow what follows, so what is promised is that the reader ends and agrees with itself however the bytes arrive.
        var bytes = Encoding.UTF8.GetBytes(text);
        Assert.Equal(
            Read(new FrameReader(new MemoryStream(bytes))),
            Read(bytes is [var first, .. var rest] ? new FrameReader(new MemoryStream(rest), first) : new(Stream.Null)));

        static IEnumerable<string> Read(FrameReader reader) =>
            reader.ReadAll().Where(frame => frame.Kind == FrameKind.Message).Select(frame => $"{Message.Parse(frame.Body).Method} {frame.Body.Length}");
    });

    [Fact]
    public void Jsonc() => Survives(
        Mutants("""{"a": [1, -2.5e3, "\u00e9\n", null], /* c */ "b.c": {"d": true,}} // e""", "{", "]", "\"", "/*", ",", ":"), text =>
    {
        Assert.True(JsoncParser.Parse(text).Root is not { } root || JsoncParser.ParseExact($"{root}") is not null);
        var formatted = TextEdit.Apply(text, JsoncFormatter.Format(text, "\t"));
        Assert.True(JsonValue.AreEqual(JsoncParser.ParseExact(text), JsoncParser.ParseExact(formatted)), formatted);
    });

    [Fact]
    public void Globs() => Survives(Mutants("**/{src,lib/*}/[!a-c]?*.{ts,js}", "{", "}", "[", "]", "**", ",", "-", "^", "/"), text =>
        _ = (Glob.FindMistake(text), new Glob(text).IsMatch("x/src/db.ts"), new Glob(text, ignoreCase: true).CouldMatchBelow("x/")));

    [Fact]
    public void Ignore_files()
    {
        using var tree = new Tree();
        Survives(Mutants("# a\n!/b/**/[[:alpha:]-z]*.c\\ \nd/\n", "[", "]", "[:", ":]", "**", "!", "/", "-"), text =>
        {
            tree.Write(".gitignore", Encoding.UTF8.GetBytes(text));
            _ = IgnoreRules.For(new(), tree["b"], new(tree[".gitignore"])).Ignores("a.c", isFolder: false);
        });
    }

    [Fact]
    public void When_clauses() => Survives(Mutants(
        "!(a == 'b' || c =~ /^d[/](?<e>.)$/i) && f not in g && h >= 1.5", "(", ")", "/", "'", "=~", "\\p{", "{2,1}", "(?"), text =>
        _ = new WhenClause(text) is var clause && clause.Holds(key => key) && clause.Implies(clause));

    [Fact]
    public void Templates() =>
        Survives(Mutants("${a}${b|10?} ${ [c)} ${d|5-}", "${", "}", "|", "?", "-", "5"), text => new Template(text).Format(name => name == "a" ? null : "日本語"));

    private static void Survives(Gen<string> texts, Action<string> read) => texts.Holds(count: FuzzCases, property: text =>
        Assert.True(Record.Exception(() => read(text)) is var thrown && thrown is null or WsdException, $"{thrown}"));
}
