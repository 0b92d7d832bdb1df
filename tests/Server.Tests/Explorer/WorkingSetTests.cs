namespace Wsd.Server.Tests.Explorer;

public sealed class WorkingSetTests : IDisposable
{
    private const string Sets = "ws/.vscode/workingSets.json";

    private const string Written = """
        {
          // The service and its contracts.
          "api": {"include": ["services/api", "libs/**/*.proto"], "exclude": ["**/*.gen.*"]},
          "docs": ["./docs/"]
        }
        """;

    private static readonly string[] Files =
        [
            "docs/a.txt", "docs/b.gen.txt", "libs/x/y.proto", "libs/x/z.txt", "services/api/hidden.txt",
            "services/api/main.gen.txt", "services/api/main.txt", "services/api2/c.txt", "top.txt",
        ];

    private readonly Desk desk = new(
    [
        (Sets, Written), (Settings, """{"files.exclude": {"**/hidden.txt": true, ".vscode": true}}"""), .. Files.Select(path => ($"ws/{path}", "needle")),
    ]);

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Active_sets_narrow_every_query()
    {
        using var client = desk.Serve();
        client.Request("wsd/workingSets/activate", new { names = new[] { "api" } });
        string[] api = ["libs/x/y.proto", "services/api/main.txt"];
        Assert.Equal(api, client.Find("**"));
        Assert.Equal(api, client.Paths("fuzzy", new { query = "" }).Order());
        Assert.Equal(api, client.Search(new { pattern = "needle" }).Select(match => match.Split(':')[0]));
        Assert.Equal(["libs", "services"], List(client, "ws"));
        Assert.Equal(["api"], List(client, "ws/services"));
        Assert.Equal(["docs False", "libs True", "services True", "top.txt False"], List(client, "ws", "all"));
        AssertJson("[false, true, false]", client.Request("wsd/files/find", new { include = "services/**", scope = "all" })!["inside"]);
        Assert.False((bool)client.Request("wsd/files/search", new { pattern = "needle", scope = "all" })!["matches"]![0]!["inside"]!);

        // One set's exclusion does not hide what another includes.
        client.Request("wsd/workingSets/activate", new { names = new[] { "api", "docs" } });
        client.Open(desk.Tree.Uri("ws/services/api2/c.txt"), "");
        Assert.Equal(["docs/a.txt", "docs/b.gen.txt", "services/api/main.txt", "services/api2/c.txt"], client.Find());
        Assert.Equal(["api", "api2"], List(client, "ws/services"));
        Assert.Contains("Did you mean 'docs'", client.Refusal(-32803, "NotFound", "wsd/workingSets/activate", new { names = new[] { "doc" } }));
    }

    [Fact]
    public void Events_follow_the_sets_and_a_change_of_sets_is_a_reset()
    {
        using var client = desk.Serve();
        client.Request("wsd/subscribe", new { topics = new[] { "workingSets" } });
        client.Request("wsd/files/watch");
        client.Request("wsd/files/watch", new { scope = "all", include = "top.txt" });
        client.Request("wsd/workingSets/activate", new { names = new[] { "api" } });
        Assert.True((bool)client.Notification("wsd/workingSets/didChange")["sets"]![0]!["active"]!);
        Array.ForEach(Files, path => File.Delete(desk.Tree[$"ws/{path}"]));
        Assert.Equal(["reset", "deleted libs/x/y.proto", "deleted services/api/main.txt"], client.Heard());
        Assert.False((bool)client.Notification("wsd/files/didChange")["changes"]![0]!["inside"]!);

        desk.Tree.Replace(Sets, """{"api": ["docs"]}""");
        client.Next(message => message["params"]?["reset"] is not null);
    }

    [Fact]
    public void Activation_is_the_connections_own_and_is_remembered()
    {
        using Client first = desk.Serve(), second = desk.Serve();
        first.Request("wsd/workingSets/activate", new { names = new[] { "docs" } });
        first.Request("wsd/workingSets/activate", new { names = new[] { "api" }, remember = false });
        using var later = desk.Serve();
        Assert.Equal([1, 7, 2], new[] { first, second, later }.Select(client => client.Find().Length));
        Assert.Equal(new(0, "docs/a.txt\ndocs/b.gen.txt\n", "Only within the working set docs. --all looks past it.\n"), desk.Run("files"));
        Assert.Equal("services/api/main.txt", desk.Ok("find", "**/*.txt", "--set", "api"));
        Assert.Equal(Written, desk.Tree.Read(Sets));
        Assert.Equal(2, Directory.GetFiles(desk.Tree["ws/.vscode"]).Length);
    }

    [Fact]
    public void Sets_are_edited_in_place_and_personal_ones_stay_out_of_the_repository()
    {
        desk.Ok("sets", "activate", "api");
        desk.Ok("sets", "rename", "api", "backend");
        desk.RunIn("ws/services", "sets", "add", "backend", "api2");
        desk.Ok("sets", "remove", "backend", "libs/**/*.proto");
        desk.Ok("sets", "remove", "docs", "docs/a.txt");
        desk.Ok("sets", "add", "docs", "top.txt", "--personal");
        Assert.Equal(
            "* backend  services/api, services/api2 except **/*.gen.*\n  docs     ./docs/ except docs/a.txt\n           top.txt                                        personal",
            desk.Ok("sets"));
        Assert.Contains("// The service and its contracts.\n  \"backend\": {\"include\": [\"services/api\", \"services/api2\"]", desk.Tree.Read(Sets));
        Assert.Equal("docs/b.gen.txt\ntop.txt", desk.Ok("files", "--set", "docs"));

        var shared = desk.Tree.Read(Sets);
        desk.Ok("sets", "create", "mine", "--exclude", "services", "--exclude", "docs", "--personal");
        desk.Ok("sets", "remove", "mine", "libs");
        Assert.Equal(("top.txt", shared), (desk.Ok("files", "--set", "mine"), desk.Tree.Read(Sets)));
        Assert.Equal(
            [2, 2, 2, 2],
            new string[][] { ["create", "mine"], ["add", "mine", "docs/a.txt"], ["remove", "docs", "libs"], ["add", "docs", "../outside"] }.Select(arguments =>
                desk.Run(["sets", .. arguments]).Code));

        Array.ForEach(["docs", "backend", "mine"], name => desk.Ok("sets", "delete", name));
        AssertJson("""{"version": 1}""", System.Text.Json.Nodes.JsonNode.Parse(desk.Tree.Read($"{State}/working-sets.json")));
    }

    [Fact]
    public void One_name_in_several_folders_is_one_set()
    {
        desk.Tree.Write("ws/all.code-workspace", """{"folders": [{"path": "."}, {"path": "../other"}, {"path": "libs"}]}""");
        desk.Tree.Write("other/.vscode/workingSets.json", """{"docs": ["app/[id]"]}""");
        desk.Tree.Write("other/app/[id]/page.txt", "");
        desk.Tree.Write("other/app/i/page.txt", "");
        desk.Tree.Write("ws/libs/.vscode/workingSets.json", """{"docs": ["x/*.txt"]}""");
        Assert.Equal(
            "docs/a.txt\ndocs/b.gen.txt\nlibs/x/z.txt\n../other/app/[id]/page.txt", desk.Ok("files", "--set", "docs", "--workspace", "all.code-workspace"));
    }

    [Fact]
    public void A_broken_file_is_named_gives_what_it_can_and_is_not_rewritten()
    {
        const string Broken = "{\"docs\": [\"docs\"],\n\"api\": [\"a\" \"b\"], \"odd\": 1}";
        desk.Tree.Write(Sets, Broken);
        var outcome = desk.Run("files", "--set", "docs");
        Assert.Equal("docs/a.txt\ndocs/b.gen.txt\n", outcome.Output);
        Assert.Matches(@"workingSets.json:2:\d+: .*\n.*'odd' must be a list", outcome.Error);
        Assert.Equal((2, Broken), (desk.Run("sets", "add", "docs", "libs").Code, desk.Tree.Read(Sets)));
    }

    private string[] List(Client client, string folder, string scope = "active") =>
        [
            .. client.Request("wsd/files/list", new { uri = desk.Tree.Uri(folder), scope })!["entries"]!
                .AsArray().Select(entry => $"{entry!["name"]} {(bool?)entry["inside"]}".TrimEnd()),
        ];
}
