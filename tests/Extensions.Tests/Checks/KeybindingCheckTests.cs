using static Wsd.Extensions.Tests.Checks.Marked;

namespace Wsd.Extensions.Tests.Checks;

public class KeybindingCheckTests
{
    private const string Keybindings = ".vscode/keybindings.json";

    [Fact]
    public void Broken_entries_are_found() => Expect((Keybindings, """
        «unread-file [»
          «invalid-keybinding "f1"»,
          «invalid-keybinding {"key": "f1"}», «invalid-keybinding {"command": "a"}», «invalid-keybinding:warning {"key": "", "command": "a"}»,
          {"key": «invalid-keybinding "ctrl+esc"», "command": "a"}, {"key": «invalid-keybinding "ctrl+shift"», "command": "a"},
          {"key": «invalid-keybinding 2», "command": «invalid-keybinding null», "when": «invalid-keybinding true»},
          {"key": "f2", "command": "a", "when": «invalid-when "a &&"», «unknown-property "mac"»: "f3", «unknown-property "arg"»: 1, "//": "fine"},
          {"command": "-a"}, {"key": "shift shift", "command": "", "when": "", "args": null, "systemWide": true}
        ]
        """));

    [Fact]
    public void The_file_holds_a_list_and_is_looked_for_only_in_vscode() =>
        Expect((Keybindings, "«syntax {}»"), ("a/" + Keybindings, "// nothing yet"), ("b/" + Keybindings, "[]"), ("other/keybindings.json", "{}"));

    [Fact]
    public void An_entry_is_shadowed_only_if_it_can_never_win() => Expect((Keybindings, """
        «unread-file [»
          «shadowed-keybinding {"key": "f1", "command": "a", "when": "x && y"}», {"key": "[F1]", "command": "b", "when": "y"},
          {"key": "f2", "command": "a"}, {"key": "f2", "command": "b", "when": "isLinux"}, {"key": "f2", "command": "-a"},
          «shadowed-keybinding {"key": "f3", "command": "a"}», {"key": "f3 a", "command": "b"}, {"key": "f3 b", "command": "b"},
          «shadowed-keybinding {"key": "f4 a", "command": "a"}», {"key": "f4", "command": ""},
          {"key": "f5 a", "command": "a"}, {"key": "f5", "command": "b"}, {"key": "f5 b", "command": "c", "when": "x"}
        ]
        """));

    [Fact]
    public void A_misspelled_property_is_mended() =>
        Assert.Equal("""[{"key": "f1", "command": "a"}]""", Fixed(Keybindings, """[{"key": "f1", "comand": "a"}]"""));
}
