using System.Text;

namespace Wsd.Server.Tests.Files;

/// <summary>What must be alike on the disk, in memory, and with a client's provider.</summary>
[Collection(nameof(FileDesk))]
public sealed class EveryProviderTests(FileDesk files)
{
    public static TheoryData<string> Schemes => ["file", "memory", "served"];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_file_is_made_read_and_added_to(string scheme)
    {
        var at = files.NewFolder(scheme);
        var uri = at("new/caf%C3%A9%20%231.txt");
        AssertJson($$"""{"operations": [{"kind": "create", "uri": "{{uri}}"}]}""", files.Ask("create", new { uri, dryRun = true }));
        Assert.False((bool)files.Ask("exists", new { uri = at("new") })["exists"]!);
        files.Ask("create", new { uri, text = "é\r\n" });
        files.Ask("append", new { uri, text = "2024-01-02T03:04:05+02:00" });
        Assert.Equal("é\r\n2024-01-02T03:04:05+02:00", files.Read(uri));
        var stat = files.Ask("stat", new { uri });
        Assert.Equal(("file", 29, false), ((string)stat["type"]!, (int)stat["size"]!, (bool)stat["readOnly"]!));
        Assert.Equal(uri, (string?)files.Ask("realpath", new { uri })["uri"]);
        files.Refused("AlreadyExists", "create", new { uri });
        files.Refused("AlreadyExists", "mkdir", new { uri });
        files.Refused("NotAFolder", "write", new { uri = uri + "/below", text = "" });
        files.Refused("NotAFolder", "list", new { uri });
        files.Refused("NotAFile", "write", new { uri = at("new"), text = "" });
        files.Refused("NotAFile", "read", new { uri = at("new") });
        files.Refused("InvalidParams", "write", new { uri });
        Assert.All(
            ["read", "stat", "list", "realpath", "delete"],
            method => Assert.Contains("missing", files.Refused("FileNotFound", method, new { uri = at("missing") })));
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_stale_etag_overwrites_nothing(string scheme)
    {
        var uri = files.NewFolder(scheme)("a");
        var etag = (string?)files.Ask("write", new { uri, text = "one" })["etag"];
        Assert.All(["read", "stat"], method => Assert.Equal(etag, (string?)files.Ask(method, new { uri })["etag"]));
        var next = (string?)files.Ask("write", new { uri, text = "two", etag })["etag"];
        Assert.All(["write", "append"], method => files.Refused("Conflict", method, new { uri, text = "six", etag }));
        next = (string?)files.Ask("append", new { uri, text = "!", etag = next })["etag"];
        Assert.Equal(("two!", next), (files.Read(uri), (string?)files.Ask("stat", new { uri })["etag"]));
        files.Ask("delete", new { uri, useTrash = false });
        files.Refused("Conflict", "write", new { uri, text = "six", etag = next });
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Text_keeps_its_encoding_and_is_never_damaged(string scheme)
    {
        var at = files.NewFolder(scheme);
        files.Ask("write", new { uri = at("wide"), base64 = Convert.FromHexString("FFFE6100") });
        files.Write(at("wide"), files.Read(at("wide")) + "b");
        files.Ask("append", new { uri = at("wide"), text = "c" });
        Assert.Equal("FFFE610062006300", Hex(at("wide")));

        files.Write(at("run.bat"), "é");
        Assert.Equal(("82", "é"), (Hex(at("run.bat")), files.Read(at("run.bat"))));
        Assert.EndsWith(
            "run.bat: cp850 cannot hold '€' (U+20AC) at line 2, column 2.",
            files.Refused("InvalidEncoding", "write", new { uri = at("run.bat"), text = "\n1€" }));

        var uri = at("latin");
        files.Ask("write", new { uri, text = "café", encoding = "windows1252" });
        Assert.Equal((null, "Y2Fm6Q=="), (files.Read(uri), (string?)files.Ask("read", new { uri })["base64"]));
        Assert.Equal("café", (string?)files.Ask("read", new { uri, encoding = "iso88591" })["text"]);
        files.Refused("InvalidEncoding", "read", new { uri, @as = "text" });
        files.Refused("InvalidEncoding", "write", new { uri, text = "café!" });
        files.Refused("InvalidEncoding", "write", new { uri, text = "caf\uFFFD!", encoding = "utf8" });
        files.Refused("InvalidParams", "write", new { uri, text = "", encoding = "klingon" });
        Assert.Equal("636166E9", Hex(uri));
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Ranges_of_text_add_up_to_the_whole(string scheme)
    {
        var uri = files.NewFolder(scheme)("a");
        files.Ask("write", new { uri, text = "aé😀日本語z", encoding = "utf8bom" });
        var text = new StringBuilder();
        for (var offset = 0; offset < 20;)
        {
            var range = files.Ask("read", new { uri, offset, length = 5, @as = "text" });
            text.Append((string?)range["text"]);
            offset += (int)range["length"]!;
        }

        Assert.Equal("aé😀日本語z", text.ToString());
        Assert.Equal("YcM=", (string?)files.Ask("read", new { uri, offset = 3, length = 2 })["base64"]);
        Assert.Equal("", (string?)files.Ask("read", new { uri, offset = 1L << 40 })["base64"]);
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_list_is_sorted_filtered_and_paged(string scheme)
    {
        var at = files.NewFolder(scheme);
        Array.ForEach(["a10.ts", "a2.ts", "a2.js", "B.js", "m/x", ".git/x"], name => files.Write(at(name), ""));
        var uri = at("");
        Assert.Equal("m a2.ts a10.ts B.js", files.Names(new { uri }));
        Assert.Equal(".git a2.js a2.ts a10.ts B.js m", files.Names(new { uri, foldersFirst = false, useFilesExclude = false }));
        Assert.Equal("m B.js a2.ts a10.ts", files.Names(new { uri, sort = "type" }));
        Assert.Equal("a2.ts a10.ts", files.Names(new { uri, offset = 1, maxResults = 2 }));
        Assert.Equal([3, null], new[] { 1, 2 }.Select(offset => (int?)files.Ask("list", new { uri, offset, maxResults = 2 })["nextOffset"]));
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Folders_are_copied_moved_and_deleted(string scheme)
    {
        var at = files.NewFolder(scheme);
        files.Write(at("a/deep/file"), "text");
        files.Write(at("b/old"), "old");
        Assert.All(["copy", "move"], method =>
        {
            files.Refused("AlreadyExists", method, new { source = at("a"), target = at("b") });
            files.Refused("InvalidTarget", method, new { source = at("a"), target = at("a/deep/a") });
            files.Refused("InvalidTarget", method, new { source = at("a/deep"), target = at("a"), overwrite = true });
            files.Refused("FileNotFound", method, new { source = at("none"), target = at("c") });
            AssertJson("[]", files.Ask(method, new { source = at("a"), target = at("a"), overwrite = true })["operations"]);
        });
        files.Ask("copy", new { source = at("a"), target = at("b"), overwrite = true });
        files.Ask("move", new { source = at("a"), target = at("c/d") });
        Assert.Equal(("deep", "text", "text"), (files.Names(new { uri = at("b") }), files.Read(at("b/deep/file")), files.Read(at("c/d/deep/file"))));
        files.Refused("NotEmpty", "delete", new { uri = at("b"), useTrash = false });
        files.Ask("delete", new { uri = at("b"), useTrash = false, recursive = true });
        Assert.Equal("c", files.Names(new { uri = at("") }));
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void What_the_settings_make_read_only_is_changed_in_no_way(string scheme)
    {
        var at = files.NewFolder(scheme);
        files.Write(at("a/open.lock"), "free");
        Assert.All(["write", "append", "create", "mkdir"], method => files.Refused("ReadOnly", method, new { uri = at("new.lock"), text = "" }));
        Assert.All(["copy", "move"], method => files.Refused("ReadOnly", method, new { source = at("a"), target = at("locked/a") }));
        Assert.Equal("a", files.Names(new { uri = at("") }));
    }

    [Fact]
    public void A_folder_moves_from_scheme_to_scheme()
    {
        string[] stops = [files.NewFolder("file")("x"), files.NewFolder("memory")("x"), files.NewFolder("served")("x"), files.NewFolder("file")("x")];
        files.Write(stops[0] + "/deep/file", "text");
        foreach (var (source, target) in stops.Zip(stops[1..]))
        {
            files.Ask("move", new { source, target });
            Assert.Equal(("text", ""), (files.Read(target + "/deep/file"), files.Names(new { uri = source + "/.." })));
        }
    }

    [Theory]
    [InlineData("memory")]
    [InlineData("served")]
    public void Without_a_trash_nothing_is_deleted_unless_that_is_asked_for(string scheme)
    {
        var uri = files.NewFolder(scheme)("a");
        files.Write(uri, "kept");
        files.Refused("Unsupported", "delete", new { uri });
        Assert.Equal("kept", files.Read(uri));
    }

    private string Hex(string uri) => Convert.ToHexString(Convert.FromBase64String((string)files.Ask("read", new { uri, @as = "base64" })["base64"]!));
}
