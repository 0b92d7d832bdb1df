using System.Text;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.Extensions.Keybindings;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tests;

public class KeymapTests
{
    [Theory]
    [InlineData(" Alt-SHIFT+Ctrl+A ", "ctrl+shift+alt+a")]
    [InlineData("cmd+k   win+meta+[KeyS]", "meta+k meta+s")]
    [InlineData("ctrl--", "ctrl+-")]
    [InlineData("ctrl+[ oem_2 [slash] [ArrowUp] [NumpadEnter] [numpad1] F24", "ctrl+[ / / up enter numpad1 f24")]
    [InlineData("shift+[intlyen]", "shift+[IntlYen]")]
    [InlineData("shift+shift [ShiftLeft]", "shift shift")]
    public void Keys_have_one_normal_spelling(string written, string normal) => Assert.Equal(normal, new KeySequence(written).SpelledFor(Platform.Linux));

    [Theory]
    [InlineData(" ", "No key")]
    [InlineData("ctrl+ k", "lacks a key")]
    [InlineData("option+k", "'option' is not a modifier")]
    [InlineData("ctrl++", "'shift+='")]
    [InlineData("ctrl+escap", "Did you mean 'escape'?")]
    [InlineData("[a]", "not the name of a key")]
    public void Keys_that_do_not_parse_are_explained(string written, string reason) =>
        Assert.Contains(reason, Assert.Throws<WsdException>(() => new KeySequence(written)).Message);

    [Theory]
    [InlineData("", "f1", "pending")]
    [InlineData("", "f1 a", "chord")]
    [InlineData("", "f1 b", null)]
    [InlineData("", "f1 a a", null)]
    [InlineData("single", "f1", "single")]
    [InlineData("single", "f1 a", null)]
    [InlineData("single longer", "f1 a", "chord")]
    [InlineData("single longer", "f1 b", "pending")]
    [InlineData("single longer", "f1 b c", "longer")]
    public void The_last_entry_that_applies_wins_at_each_keystroke(string context, string keys, string? outcome) => Assert.Equal(outcome, Press(Map("""
        [
          {"key": "f1", "command": "first"},
          {"key": "f1 a", "command": "chord"},
          {"key": "f1", "command": "single", "when": "single"},
          {"key": "f1 b c", "command": "longer", "when": "longer"}
        ]
        """), keys, context));

    [Theory]
    [InlineData(null, null, "a", true)]
    [InlineData("", "", null, true)]
    [InlineData("Ctrl+K", null, null, true)]
    [InlineData("ctrl+k x", "true", null, true)]
    [InlineData("ctrl+k x y", null, null, false)]
    [InlineData("ctrl+nonsense", null, null, false)]
    [InlineData(null, "a", null, false)]
    [InlineData(null, "a", "b && a", true)]
    [InlineData(null, "a && b", "a", false)]
    [InlineData(null, "a", "a || b", false)]
    [InlineData(null, "b || c || a", "a || b", true)]
    [InlineData(null, "a || b", "a && c || b", false)]
    [InlineData(null, "b && a || c && a", "a && (c || b)", true)]
    [InlineData(null, "!(x == 'y') && n >= 1.0", "x != y && !(n < 1)", true)]
    [InlineData(null, "x =~ /a/", "x =~ /b/", false)]
    [InlineData(null, "a && isLinux", "a && !isMac", true)]
    [InlineData(null, "isLinux", null, true)]
    [InlineData(null, "isMac", null, false)]
    [InlineData(null, "a &&", "b", true)]
    public void A_removal_takes_the_bindings_that_its_keys_start_and_its_clause_covers(string? key, string? when, string? boundWhen, bool isRemoved)
    {
        var removal = JsonObject.Of(("key", JsonString.Of(key)), ("command", "-run"), ("when", JsonString.Of(when)));
        var bound = JsonObject.Of(("key", "ctrl+k x"), ("command", "run"), ("when", JsonString.Of(boundWhen)));
        Assert.Equal(
            isRemoved ? [null] : ["e0", null],
            Map($"[{bound}, {removal}]", $$"""{"keybindings": {{bound}}}""").Bindings.Select(binding => binding.ExtensionId));
    }

    [Fact]
    public void A_clause_too_large_to_multiply_out_is_compared_as_text()
    {
        var text = string.Join(" && ", Enumerable.Range(0, 64).Select(i => $"(a{i} || b{i})"));
        Assert.True(new WhenClause(text).Implies(new(text)));
        Assert.False(new WhenClause(text).Implies(new("c")));
    }

    [Theory]
    [InlineData(Platform.Linux, "meta+l", "b")]
    [InlineData(Platform.Mac, "cmd+m", "b")]
    [InlineData(Platform.Windows, "win+l", "w")]
    public void An_extension_has_keys_for_each_system(Platform platform, string first, string second)
    {
        const string Contributes =
            """{"keybindings": [{"command": "x", "key": "a", "mac": "meta+m", "linux": "meta+l"}, {"command": "x", "key": "b", "mac": "", "win": "w"}]}""";
        Assert.Equal(
            [first, second], new Keymap(Source("[]"), [Extension(Contributes, 0)], platform).Bindings.Select(binding => binding.Keys.SpelledFor(platform)));
    }

    [Fact]
    public void Extensions_rank_by_place_and_command_and_take_on_enablement()
    {
        var keymap = Map(
            "[]",
            """{"keybindings": [{"key": "f1", "command": "z"}, {"key": "f2", "command": "a", "when": "x || y"}, {"key": "f1", "command": "n", "when": 1}]}""",
            """{"keybindings": [{"key": "f1", "command": "b"}], "commands": {"command": "a", "enablement": "on"}}""",
            """{"keybindings": {"key": "f2", "command": "z"}}""");
        Assert.Equal(("z", "z", "a"), (Press(keymap, "f1"), Press(keymap, "f2", "x"), Press(keymap, "f2", "y on")));
        Assert.Equal("on && (x || y)", keymap.Bindings[^1].When!.Text);
        Assert.Contains("left out", Assert.Single(keymap.Problems).Message);
    }

    [Fact]
    public void A_broken_entry_costs_only_itself()
    {
        var keymap = Map("""
            [
              {"key": "f1", "command": "old"}, {"key": "f1"}, 7, {"key": "f99", "command": "x"} // a comment
              {"key": "f2", "command": "^typed", "when": "a =="}, {"key": "f3", "command": "everywhere", "when": "(a"},
            ]
            """);
        Assert.Equal(("", "typed", "everywhere"), (Press(keymap, "f1"), keymap.Bindings.Single(binding => binding.Bubbles).Command, Press(keymap, "f3")));
        Assert.Equal(
            ["syntax", "invalid-keybinding", "invalid-keybinding", "invalid-keybinding", "invalid-when"], keymap.Problems.Select(problem => problem.Rule.Id));
    }

    [Fact]
    public void The_shortcuts_of_a_command_are_those_that_would_run_it()
    {
        var keymap = Map("""
            [
              {"key": "f1", "command": "run", "args": 1}, {"key": "f2 a", "command": "run"}, {"key": "f3", "command": "run", "when": "a"}, {"key": "f4", "command": "run"},
              {"key": "f1", "command": "run", "args": 2}, {"key": "f2", "command": "other", "when": "a"}, {"key": "f4 a", "command": "other"}
            ]
            """);
        Assert.Equal(["f1:2", "f2 a:"], keymap.ShortcutsOf("run", Context("")).Select(shortcut => $"{shortcut.Keys}:{shortcut.Args}"));
        Assert.Equal(["f1", "f3"], keymap.ShortcutsOf("run", Context("a")).Select(shortcut => shortcut.Keys));
        Assert.Empty(keymap.ShortcutsOf("unbound", Context("")));
    }

    private static Keymap Map(string user, params string[] contributes) => new(Source(user), [.. contributes.Select(Extension)], Platform.Linux);

    private static Contribution Extension(string contributes, int index) =>
        new($"e{index}", "/e", new([]), JsonObject.Empty, []) { Package = new(_ => Source($$"""{"contributes": {{contributes}}}""")) };

    private static SourceFile Source(string text) => SourceFile.FromBytes("/file.json", Encoding.UTF8.GetBytes(text));

    private static ContextLookup Context(string trueKeys) => key => trueKeys.Split(' ').Contains(key);

    private static string? Press(Keymap keymap, string keys, string trueKeys = "") =>
        keymap.Resolve(new(keys), Context(trueKeys)) is { } match ? (match.IsPending ? "pending" : match.Binding.Command) : null;
}
