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
    [InlineData("config get --lang go", "There is no option '--lang'. Did you mean '--language'?")]
    [InlineData("config get k -json", "Did you mean '--json'?")]
    [InlineData("-v", "Did you mean '--version'?")]
    [InlineData("version", "Did you mean '--version'?")]
    [InlineData("prof list", "Did you mean 'profile'?")]
    [InlineData("proxy pylsp --stdio", "put -- before the server's command")]
    [InlineData("search --verbose", "To search for it, put -- before it.")]
    [InlineData("config get k .", "Name a path with --file.")]
    [InlineData("task list ..", "Name a workspace with --workspace.")]
    [InlineData("config get k team.code-workspace", "Name a workspace with --workspace.")]
    [InlineData("status now", "'now' is one argument too many.\n")]
    [InlineData("config get k --file", "--file needs a value: --file PATH")]
    [InlineData("search x --exclude a --exclude b", "--exclude can be given only once.")]
    [InlineData("search x --context some", "--context must be a whole number")]
    [InlineData("check --format xml", "text, json, sarif or github")]
    [InlineData("config get --jsn", "Did you mean '--json'?")]
    [InlineData("config set k", "VALUE is missing. For example: wsd config set editor.tabSize 2")]
    [InlineData("config set k two words", "one argument too many. Put quotes")]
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
        Assert.Equal((desk.Ok("--help"), desk.Ok("config", "set", "--help")), (desk.Ok("help"), desk.Ok("help", "config", "set")));
        Assert.Matches(@"^\d+\.\d+\.\d+$", desk.Ok("--version"));

        static IEnumerable<Verb> Verbs(Command command) => command.Subcommands.OfType<Verb>().SelectMany(verb => Verbs(verb).Append(verb));

        var root = Cli.Build();
        var examples = Verbs(root).SelectMany(verb => verb.Examples)
            .Where(example => example.StartsWith("wsd ", StringComparison.Ordinal)).Select(example => example.Split(" > ")[0]);
        var words = desk.Shell("wsd() { printf '%s\\t' \"$@\"; echo; }\n" + string.Join('\n', examples)).Output.TrimEnd().Split('\n');
        Assert.All(words, line => Assert.Empty(root.Parse(line.TrimEnd('\t').Split('\t')).Errors));
    }

    [Theory]
    [InlineData("config list", "Nothing is set. --all lists the defaults too.\n")]
    [InlineData("config list nothing --all", "There are no such settings.\n")]
    [InlineData("config explain editor.tabsize", "'editor.tabsize' is not set. Did you mean 'editor.tabSize'?\n")]
    [InlineData("trust --list", "Nothing is trusted.\n")]
    public void An_empty_answer_is_said_once(string line, string expected)
    {
        using var desk = new Desk();
        var outcome = desk.Run(line.Split(' '));
        Assert.Equal(("", expected), (outcome.Output, outcome.Error));
    }

    [Theory]
    [InlineData("check --explain wrong-scope", "summary")]
    [InlineData("profile export Default out.code-profile", "text")]
    public void Json_is_printed_when_it_is_asked_for(string line, string field)
    {
        using var desk = new Desk();
        Assert.NotNull(JsonNode.Parse(desk.Ok([.. line.Split(' '), "--json"]))![field]);
    }

    [Theory]
    [InlineData("serve")]
    [InlineData("mcp")]
    public async Task A_server_that_is_started_by_hand_says_what_it_waits_for(string command)
    {
        using var desk = new Desk();
        Assert.Equal("", desk.Run(command).Error);
        using var terminal = desk.Start("ws", "script", "-qec", $"wsd {command}", "/dev/null");
        try
        {
            Assert.Contains("is meant to be started by one", await terminal.StandardOutput.ReadLineAsync().WaitAsync(Tree.Patience));
        }
        finally
        {
            terminal.Kill(entireProcessTree: true);
        }
    }

    [Fact]
    public void A_path_that_a_working_set_cannot_find_is_warned_of()
    {
        using var desk = new Desk(("ws/src/a.c", ""));
        Assert.Equal(
            "warning: scr: there is no such file or folder, so for now it adds nothing to the set.\n",
            desk.Run("sets", "create", "mine", "src", "scr", "lib/*.c").Error);
        Assert.Equal("", desk.Run("sets", "remove", "mine", "scr").Error);
    }

    [Theory]
    [InlineData("settings.json", "{}", "warning +options .*settings.json is not read")]
    [InlineData("options.json", """{"gallery_url": "gallery"}""", "error +options +gallery_url must be")]
    public void The_doctor_finds_mistakes_in_the_config_folder(string file, string text, string expected)
    {
        using var desk = new Desk(($"home/.config/wsd/{file}", text));
        Assert.Matches(expected, desk.Run("doctor").Output);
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
        using var desk = new Desk(
            ("file/User/settings.json", """{"k": "file"}"""), ("env/User/settings.json", """{"k": "env"}"""), ("flag/User/settings.json", """{"k": "flag"}"""));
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
        var folders = PlatformFolders.Of(
            platform, home, name => name switch { "XDG_CONFIG_HOME" => "/xdg", "XDG_STATE_HOME" => "relative", "APPDATA" => @"D:\Roaming", _ => null });
        Assert.Equal((config, state), (folders.Config, folders.State));
    }
}
