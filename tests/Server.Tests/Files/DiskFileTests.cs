using Wsd.Configuration.Catalogue;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Tests.Files;

/// <summary>What only the disk has: links, modes, devices and a trash.</summary>
[Collection(nameof(FileDesk))]
public sealed class DiskFileTests(FileDesk files)
{
    private readonly Func<string, string> at = files.NewFolder("file");

    private Tree Tree => files.Tree;

    [Fact]
    public void A_write_goes_through_a_link_and_a_copy_or_a_delete_does_not()
    {
        Tree.Write(PathOf("a/script"), "old");
        Shell("chmod 750 a/script; ln -s script a/link; ln -s nowhere a/dangling; ln -s . a/loop; ln -s a door");
        files.Write(at("a/link"), "new");
        files.Ask("copy", new { source = at("a"), target = at("b") });
        files.Ask("move", new { source = at("b/dangling"), target = at("b/lost") });
        Assert.Equal(
            "link script\nloop .\nlost nowhere\nscript \n750\nnew", Shell("find b -mindepth 1 -printf '%f %l\\n' | sort; stat -c %a b/script; cat b/script"));
        Assert.Equal(at("a/script"), (string?)files.Ask("realpath", new { uri = at("door/loop/link") })["uri"]);
        AssertJson("""{"type": "other", "size": 0, "readOnly": false, "linkTarget": "nowhere"}""", files.Ask("stat", new { uri = at("a/dangling") }));
        files.Refused("InvalidTarget", "copy", new { source = at("a"), target = at("door/inside") });
        files.Refused("InvalidTarget", "move", new { source = at("a/link"), target = at("a/script"), overwrite = true });
        files.Ask("delete", new { uri = at("door"), useTrash = false });
        files.Ask("delete", new { uri = at("a/dangling"), useTrash = false });
        files.Ask("delete", new { uri = at("b"), useTrash = false, recursive = true });
        Assert.Equal("a\nnew", Shell("ls -A; cat a/link"));
    }

    [Fact]
    public void A_read_only_file_protects_its_folders_and_its_links()
    {
        Tree.Write(PathOf("a/deep/yarn.lock"), "kept");
        Shell("ln -s a/deep/yarn.lock link; echo > other; echo > fixed; chmod a-w fixed");
        Assert.Contains("deep/yarn.lock", files.Refused("ReadOnly", "delete", new { uri = at("a"), recursive = true }));
        files.Refused("ReadOnly", "move", new { source = at("a"), target = at("b") });
        files.Refused("ReadOnly", "copy", new { source = at("other"), target = at("a"), overwrite = true });
        Assert.All(["link", "fixed"], name =>
        {
            files.Refused("ReadOnly", "write", new { uri = at(name), text = "" });
            Assert.True((bool)files.Ask("stat", new { uri = at(name) })["readOnly"]!);
        });
        Assert.Equal("kept", files.Read(at("link")));
    }

    [Fact]
    public void Pipes_devices_and_names_that_cannot_be_spelled_hold_nothing_up()
    {
        Shell("mkdir a b; mkfifo a/pipe; ln -s /dev/zero endless; touch b/$'\\xff'");
        Assert.All(
            ["read", "write", "append"],
            method => Assert.All(["a/pipe", "endless"], name => Assert.NotEmpty(files.Refused("NotAFile", method, new { uri = at(name), text = "x" }))));
        Assert.All(["a", "b"], name => files.Refused("NotAFile", "copy", new { source = at(name), target = at("c") }));
        files.Refused("Unsupported", "delete", new { uri = at("b"), recursive = true, useTrash = false });
        Assert.Equal("other", (string?)files.Ask("stat", new { uri = at("a/pipe") })["type"]);
        files.Refused("LimitExceeded", "write", new { uri = at(new('x', 300)), text = "" });
        files.Refused("InvalidTarget", "move", new { source = "memory:/", target = at("root") });
        files.Refused("InvalidParams", "read", new { uri = "file://elsewhere/a" });
        Assert.Equal("a\nb\nendless\n", Shell("ls -A; rm -r b"));
    }

    [Fact]
    public void What_would_not_fit_into_a_message_is_read_in_ranges()
    {
        Shell("truncate -s 5G huge; echo -n end >> huge; head -c 12000000 /dev/zero | tr '\\0' '\\1' > escaped");
        Assert.Contains("ranges", files.Refused("LimitExceeded", "read", new { uri = at("huge") }));
        files.Refused("LimitExceeded", "write", new { uri = at("huge"), text = "" });
        files.Ask("append", new { uri = at("huge"), text = "!" });
        Assert.Equal("end!", (string?)files.Ask("read", new { uri = at("huge"), offset = 5L << 30, @as = "text" })["text"]);
        Assert.NotNull(files.Ask("stat", new { uri = at("huge") })["etag"]);
        files.Client.Refusal(-32602, "LimitExceeded", "wsd/files/read", new { uri = at("escaped"), @as = "text" });
    }

    [Fact]
    public void A_change_that_keeps_size_and_time_is_still_a_conflict()
    {
        Shell("echo one > a; touch -d 2020-01-01 a; touch -d 2021-01-01 b");
        var etag = (string?)files.Ask("stat", new { uri = at("a") })["etag"];
        Shell("echo two > a; touch -d 2020-01-01 a");
        files.Refused("Conflict", "write", new { uri = at("a"), text = "", etag });
        Assert.Equal("b a", files.Names(new { uri = at(""), sort = "time" }));
    }

    [Fact]
    public void Deleting_fills_the_trash_as_the_specification_says()
    {
        var places = Enumerable.Range(0, 2).Select(i =>
        {
            Tree.Write(PathOf("my é.txt"), $"{i}");
            return new Uri((string)files.Ask("delete", new { uri = at("my é.txt") })["operations"]![0]!["trashUri"]!).LocalPath;
        }).ToList();
        var trash = Tree["home/.local/share/Trash"];
        Assert.Equal(($"{trash}/files/my é.txt", "0", "1"), (places[0], Tree.Read(places[0]), Tree.Read(places[1])));
        Assert.All(places, place => Assert.Matches(
            $@"\A\[Trash Info\]\nPath={PathOf("")}/my%20%C3%A9.txt\nDeletionDate=\d{{4}}-\d\d-\d\dT\d\d:\d\d:\d\d\n\z",
            Tree.Read($"{trash}/info/{Path.GetFileName(place)}.trashinfo")));
        Assert.Equal("700\n", Shell($"ls -A; stat -c %a {trash}"));
        files.Refused("Unsupported", "delete", new { uri = Tree.Uri("home/.local/share"), recursive = true });
    }

    [Fact]
    public void Another_file_system_takes_a_move_and_has_its_own_trash()
    {
        var name = $"wsd-test-{Guid.NewGuid():N}";
        var bin = $"/dev/shm/.Trash-{Shell("id -u").Trim()}";
        try
        {
            Shell("mkdir -m 751 a; echo text > a/file; touch -d @1000 a/file; ln -s file a/link");
            files.Ask("move", new { source = at("a"), target = $"file:///dev/shm/{name}" });
            Assert.Equal("751\n1000\nfile\ntext\n", Shell($"ls -A; cd /dev/shm/{name}; stat -c %a .; stat -c %Y file; readlink link; cat link"));
            files.Ask("delete", new { uri = $"file:///dev/shm/{name}", recursive = true });
            Assert.Contains($"\nPath={name}\n", Tree.Read($"{bin}/info/{name}.trashinfo"));
            Assert.Equal("text\n", Tree.Read($"{bin}/files/{name}/file"));
        }
        finally
        {
            Shell($"rm -rf /dev/shm/{name} {bin}/files/{name} {bin}/info/{name}.trashinfo; rmdir {bin}/files {bin}/info {bin} || true");
        }
    }

    [Fact]
    public void Every_value_of_the_setting_is_an_encoding() => Assert.All(
        new SettingsCatalogue([]).Below("files").Single(setting => setting.Key == "files.encoding").Schema["enum"]!.Strings,
        id => Assert.Equal("plain", TextEncodings.Get(id).GetString(TextEncodings.Get(id).GetBytes("plain"))));

    private string PathOf(string name) => new Uri(at(name)).LocalPath;

    private string Shell(string script) => Tree.Run(PathOf(""), "bash", "-ec", script);
}
