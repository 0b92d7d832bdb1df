using System.CommandLine;
using System.Text.Json.Nodes;
using Wsd.FileSystem.Paths;
using Wsd.Server.CommandLine;
using Wsd.Server.Startup;

namespace Wsd.Server.Tests.Commands;

public class UsageTests
{
    [Theory]
    [InlineData("confg get", "Did you mean 'config'?")]
    [InlineData("config explian k", "Did you mean 'explain'?")]
    [InlineData("config get --lang go", "There is no option '--lang'.")]
    [InlineData("config get --jsn", "Did you mean '--json'?")]
    [InlineData("config set k", "VALUE is missing.")]
    [InlineData("config set k two words", "one argument too many")]
    [InlineData("config set k 1 --target moon", "user, workspace, folder or local")]
    [InlineData("config get --os beos", "linux, mac or windows")]
    [InlineData("config get --workspace nowhere", "no such folder")]
    [InlineData("config get --profile nobody", "no profile 'nobody'")]
    [InlineData("call wsd/config/gte", "Did you mean 'wsd/config/get'?")]
    [InlineData("call wsd/config/get {oops", "not valid JSON")]
    [InlineData("workspace add .", "wsd workspace save")]
    public void Wrong_usage_exits_with_2_and_says_what_to_do(string line, string expected)
    {
        using var desk = new Desk();
        var outcome = desk.Run(line.Split(' '));
        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(expected, outcome.Error);
    }

    [Fact]
    public void Help_has_examples_and_every_example_parses()
    {
        using var desk = new Desk();
        Assert.Contains("Examples:\n  wsd config set", desk.Ok("config", "set", "--help"));
        Assert.Matches(@"^\d+\.\d+\.\d+$", desk.Ok("--version"));

        static IEnumerable<Verb> Verbs(Command command) => command.Subcommands.OfType<Verb>().SelectMany(verb => Verbs(verb).Append(verb));

        var root = Cli.Build();
        var examples = Verbs(root).SelectMany(verb => verb.Examples).Where(example => example.StartsWith("wsd ", StringComparison.Ordinal)).Select(example => example.Split(" > ")[0]);
        var words = desk.Shell("wsd() { printf '%s\\t' \"$@\"; echo; }\n" + string.Join('\n', examples)).Output.TrimEnd().Split('\n');
        Assert.All(words, line => Assert.Empty(root.Parse(line.TrimEnd('\t').Split('\t')).Errors));
    }

    [Fact]
    public void Bash_completes_commands_and_keys_without_running_them()
    {
        using var desk = new Desk((Settings, """{"my.key": 1, "my.$(touch ran)": 2}"""));

        string Complete(string line) => desk.Shell($$"""
            source <(wsd completion bash)
            COMP_LINE='{{line}}' COMP_POINT={{line.Length}} COMP_WORDS=({{line}}) COMP_CWORD={{line.Count(c => c == ' ')}}
            _wsd; echo "${COMPREPLY[*]}"
            """).Output.TrimEnd();

        Assert.Equal("explain", Complete("wsd config ex"));
        Assert.Equal("editor.tabSize", Complete("wsd config set editor.tabS"));
        Assert.Equal(@"my.\$\(touch\ ran\) my.key", Complete("wsd config get my."));
        Assert.False(File.Exists(desk.Tree["ws/ran"]));
    }

    [Fact]
    public void Call_runs_a_method_and_warns_of_a_mistyped_param()
    {
        using var desk = new Desk();
        var outcome = desk.Shell("""echo '{"pattern": "*.c", "paths": ["a.c", "b"], "patern": 1}' | wsd call wsd/glob/match -""");
        AssertJson("""{"matches": [true, false]}""", JsonNode.Parse(outcome.Output));
        Assert.Contains("Did you mean 'pattern'?", outcome.Error);
    }

    [Fact]
    public void Flags_beat_variables_which_beat_the_options_file()
    {
        using var desk = new Desk(("file/User/settings.json", """{"k": "file"}"""), ("env/User/settings.json", """{"k": "env"}"""), ("flag/User/settings.json", """{"k": "flag"}"""));
        desk.Tree.Write("home/.config/wsd/options.json", $$"""{"user_data_dir": "{{desk.Tree["file"]}}", /* a comment */}""");
        desk.Environment["WSD_USER_DATA_DIR"] = "";
        desk.Expect("\"file\"", "k");
        desk.Environment["WSD_USER_DATA_DIR"] = desk.Tree["env"];
        desk.Expect("\"env\"", "k");
        desk.Expect("\"flag\"", "k", "--user-data-dir", "../flag");

        desk.Tree.Write("home/.config/wsd/options.json", "{\n\"trust\": true}");
        Assert.Contains("options.json:2:1: 'trust' is not an option.", desk.Run("config", "get", "k").Error);
    }

    [Fact]
    public void Several_extensions_folders_add_settings_and_languages()
    {
        using var desk = new Desk(
            ("one/a/package.json", """{"name": "a", "contributes": {"languages": [{"id": "zig", "extensions": [".zig"]}]}}"""),
            ("two/b/package.json", """{"name": "b", "contributes": {"configurationDefaults": {"[zig]": {"editor.tabSize": 7}}}}"""));
        desk.Expect("7", "--extensions-dir", "../one", "--extensions-dir", "../two", "editor.tabSize", "--file", "main.zig");
    }

    [Theory]
    [InlineData(Platform.Linux, "/home/me", "/xdg/wsd", "/home/me/.local/state/wsd")]
    [InlineData(Platform.Mac, "/Users/me", "/Users/me/Library/Application Support/wsd", "/Users/me/Library/Application Support/wsd")]
    [InlineData(Platform.Windows, @"C:\Users\me", @"D:\Roaming\wsd", @"C:\Users\me\AppData\Local\wsd")]
    public void Each_platform_has_its_folders(Platform platform, string home, string config, string state)
    {
        var folders = PlatformFolders.Of(platform, home, name => name switch { "XDG_CONFIG_HOME" => "/xdg", "XDG_STATE_HOME" => "relative", "APPDATA" => @"D:\Roaming", _ => null });
        Assert.Equal((config, state), (folders.Config, folders.State));
    }
}
