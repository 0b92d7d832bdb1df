using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Additions;

public class ProfileTests
{
    private const string UserFolder = "home/.config/wsd/User";

    [Fact]
    public void A_profile_has_its_own_user_settings_and_is_remembered_for_one_workspace()
    {
        using var desk = new Desk((User, """{"k": "default", "everywhere": 1, "workbench.settings.applyToAllProfiles": ["everywhere"]}"""), ("other/x", ""));
        using var client = desk.Serve();
        desk.Ok("profile", "create", "Writing / prose");
        desk.Ok("profile", "use", "writing / PROSE");
        client.ChangeOf("k");
        desk.Expect(null, "k");
        desk.Expect("1", "everywhere");

        desk.Ok("config", "set", "k", "writing", "--target", "user");
        desk.Ok("config", "set", "telemetry.telemetryLevel", "off", "--target", "user");
        AssertJson("\"writing\"", client.Get("k"));
        AssertJson("\"off\"", client.Get("telemetry.telemetryLevel"));
        Assert.Contains("telemetry", desk.Tree.Read(User));
        desk.Expect("\"default\"", "k", "--workspace", "../other");
        desk.Expect("\"default\"", "k", "--profile", "Default");
        Assert.Matches(@"\*  Writing / prose", desk.Ok("profile", "list"));
        Assert.Contains("already a profile", desk.Run("profile", "create", "default").Error);

        desk.Ok("profile", "delete", "Writing / prose");
        AssertJson("\"default\"", client.Get("k"));
        Assert.Empty(Directory.GetDirectories(desk.Tree[$"{UserFolder}/wsdProfiles"]));
    }

    [Fact]
    public void VS_Codes_profiles_and_choices_are_read_and_its_list_is_never_written()
    {
        using var desk = new Desk(
            (User, """{"k": "default"}"""),
            ($"{UserFolder}/profiles/-5f3a/settings.json", """{"k": "python"}"""),
            (
                $"{UserFolder}/profiles/-5f3a/extensions.json",
                """[{"identifier": {"id": "p.x"}, "version": "1.0.0", "location": {"path": "/home/someone/x"}}]"""));
        var storage = $$$"""
            {"userDataProfiles": [{"location": "-5f3a", "name": "Python"}, {"location": "77", "name": "Keys only", "useDefaultFlags": {"settings": true}}],
             "profileAssociations": {"workspaces": {"{{{desk.Tree.Uri("ws")}}}": "-5f3a"} }}
            """;
        desk.Tree.Write($"{UserFolder}/globalStorage/storage.json", storage);
        desk.Expect("\"python\"", "k");
        desk.Expect("\"default\"", "k", "--profile", "Keys only");
        AssertJson(
            """{"name": "Python", "settings": {"k": "python"}, "extensions": [{"identifier": {"id": "p.x"}, "version": "1.0.0"}]}""",
            JsonNode.Parse(desk.Ok("profile", "export", "--readable")));

        desk.Ok("profile", "use", "Default");
        desk.Expect("\"default\"", "k");
        Assert.Contains("belongs to VS Code", desk.Run("profile", "delete", "Python").Error);
        Assert.Equal(storage, desk.Tree.Read($"{UserFolder}/globalStorage/storage.json"));
    }

    [Fact]
    public void A_code_profile_survives_import_and_export_in_both_forms()
    {
        var original = new Dictionary<string, string>
        {
            ["name"] = "Team",
            ["settings"] = JsonSerializer.Serialize(new { settings = "{\n  // why\n  \"k\": \"é\\\\\"\n}" }),
            ["keybindings"] = JsonSerializer.Serialize(new { keybindings = """[{"key": "f1", "command": "x"}]""", platform = 2 }),
            ["snippets"] = JsonSerializer.Serialize(new { snippets = new Dictionary<string, string> { ["go.json"] = """{"s": {"body": "$1"}}""" } }),
            ["extensions"] = """[{"identifier": {"id": "p.x"}, "disabled": true}]""",
            ["globalState"] = """{"storage": {"a": "b"}}""",
        };
        using var desk = new Desk(("ws/team.code-profile", JsonSerializer.Serialize(original)));
        desk.Ok("profile", "import", "team.code-profile");
        desk.Expect("\"é\\\\\"", "k", "--profile", "Team");

        var exported = JsonNode.Parse(desk.Ok("profile", "export", "Team"))!.AsObject();
        Assert.Equal(original.Keys.Order(), exported.Select(part => part.Key).Order());
        Assert.All(original.Where(part => part.Key != "name"), part => AssertJson(part.Value, JsonNode.Parse((string)exported[part.Key]!)));

        desk.Ok("profile", "export", "Team", "readable.json", "--readable");
        desk.Ok("profile", "import", "readable.json", "--name", "Copy");
        Assert.Equal(desk.Tree.Read("ws/readable.json").Replace("Team", "Copy"), desk.Ok("profile", "export", "Copy", "--readable") + "\n");
        Assert.Contains("not overwritten", desk.Run("profile", "export", "Team", "readable.json").Error);
    }

    [Theory]
    [InlineData("{\"name\": \"P\",\n\"settings\": \"{oops\"}", "p.code-profile:2:13: The string under 'settings'")]
    [InlineData("""{"settings": {}}""", "needs a 'name'")]
    [InlineData("""{"name": "P", "snippets": {"../../../x.json": {}}}""", "not a plain file name")]
    public void A_bad_import_leaves_nothing_behind(string content, string message)
    {
        using var desk = new Desk(("ws/p.code-profile", content));
        Assert.Contains(message, desk.Run("profile", "import", "p.code-profile").Error);
        Assert.False(Directory.Exists(desk.Tree["home"]));
    }

    [Fact]
    public void The_first_format_of_profiles_and_choices_opens()
    {
        using var desk = new Desk(
            ($"{UserFolder}/wsdProfiles/profiles.json", """{"version": 1, "profiles": [{"name": "Old", "location": "old-0a1b2c3d"}]}"""),
            ($"{UserFolder}/wsdProfiles/old-0a1b2c3d/settings.json", """{"k": 1}"""));
        desk.Tree.Write($"{State}/profile-choices.json", $$$"""{"version": 1, "workspaces": {"{{{desk.Tree["ws"]}}}": "Old"}}""");
        desk.Expect("1", "k");
    }

    [Fact]
    public void The_readable_form_refuses_what_it_would_lose()
    {
        using var desk = new Desk((User, "{\n  \"k\": oops\n}"));
        Assert.Contains("'settings' is broken on line 2", desk.Run("profile", "export", "--readable").Error);
    }
}
