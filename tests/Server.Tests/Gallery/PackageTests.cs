using System.Buffers.Binary;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Gallery;

public class PackageTests
{
    private const string Extensions = MockGallery.Extensions;

    [Fact]
    public void A_file_is_installed_with_its_executable_bits_and_no_network()
    {
        using var gallery = new MockGallery();
        var desk = gallery.Desk;
        desk.Tree.Write(
            "ws/new.vsix",
            new Parcel("a", "2.0.0") { Items = [new(@"extension\bin\tool", "#!/bin/sh", Convert.ToInt32("104755", 8)), new("[Content_Types].xml")] }.Zip());
        desk.Tree.Write("ws/old.vsix", new Parcel("a").Zip());

        Assert.Equal(new(0, "Installed acme.a@2.0.0\n", ""), desk.Shell("umask 022; wsd ext install new.vsix"));
        Assert.Equal(
            ".vsixmanifest 644\nbin/tool 755\npackage.json 644\n",
            desk.Shell(@"find . -type f -printf '%P %m\n' | LC_ALL=C sort", $"{Extensions}/acme.a-2.0.0").Output);
        Assert.Contains("Pass --force", desk.Run("ext", "install", "old.vsix").Error);
        desk.Ok("ext", "install", "old.vsix", "--force");
        Assert.Equal(["acme.a-1.0.0"], gallery.Folders);
        Assert.Equal("Uninstalled acme.a@1.0.0", desk.Ok("ext", "uninstall", "Acme.A"));
        Assert.Empty(gallery.Folders);
        Assert.Empty(gallery.Requests);
    }

    [Fact]
    public void A_package_that_breaks_a_rule_is_refused_and_leaves_nothing()
    {
        using var gallery = new MockGallery();
        using var client = gallery.Desk.Serve();
        void Refused(string name, string words, byte[] vsix)
        {
            gallery.Desk.Tree.Write("a.vsix", vsix);
            Assert.Contains(
                words,
                client.Refusal(name == "LimitExceeded" ? -32602 : -32803, name, "wsd/extensions/install", new { uri = gallery.Desk.Tree.Uri("a.vsix") }));
            Assert.Empty(gallery.Folders);
        }

        Refused("InvalidPackage", "leads out", With(new Item("extension/../../../out")));
        Refused("InvalidPackage", "leads out", With(new Item(@"extension\..\out")));
        Refused("InvalidPackage", "leads out", With(new Item(gallery.Desk.Tree["out"])));
        Refused("InvalidPackage", "is a link", With(new Item("extension/link", "..", Convert.ToInt32("120777", 8))));
        Refused("InvalidPackage", "is there twice", With(new Item("extension/./package.json")));
        Refused("InvalidPackage", "both a file and a folder", With(new Item("extension/package.json/a")));
        Refused("InvalidPackage", "size that it declares", Declaring(10));
        Refused("InvalidPackage", "size that it declares", Declaring(1_000_000));
        Refused("LimitExceeded", "1024 MiB", Declaring(2_000_000_000));
        Refused(
            "LimitExceeded",
            "100,000",
            With([.. Enumerable.Range(0, 1001).Select(index => new Item($"extension/{index}{string.Concat(Enumerable.Repeat("/a", 100))}"))]));
        Refused("LimitExceeded", "100,000", With([.. Enumerable.Range(0, 100_000).Select(index => new Item($"{index}"))]));
        Refused("InvalidPackage", "not a VSIX package", "text"u8.ToArray());
        Refused("InvalidPackage", "no extension/package.json", Parcel.Zip([new("readme")]));
        Refused("InvalidPackage", "extension/package.json:2:", Parcel.Zip([new("extension/package.json", "{\n\"name\" 1}")]));
        Refused("InvalidPackage", "not an extension's id", new Parcel("../a").Zip());
        Refused("InvalidPackage", "'version' must be", new Parcel("a", "1.0.0/../..").Zip());
        Refused("Unsupported", "for darwin-arm64", new Parcel("a") { Target = "darwin-arm64" }.Zip());
        Assert.All(
            ["^1.139.2", "1.100.0", "^2.0.0", ">=1.140.0", "0.10.5", "~1.139.0", "x.x.x"],
            range => Refused("UnsupportedVersion", $"needs VS Code {range}", new Parcel("a") { Engine = range }.Zip()));
        Assert.All(["*", "^1.139.1", "1.139.x", "1.x.x", ">=1.2.3", "^0.10.5", "0.10.x", "^1.139.0-20260101"], range =>
        {
            gallery.Desk.Tree.Write("a.vsix", new Parcel("a") { Engine = range }.Zip());
            Assert.Single(client.Request("wsd/extensions/install", new { uri = gallery.Desk.Tree.Uri("a.vsix") })!["installed"]!.AsArray());
        });
    }

    [Fact]
    public void The_records_of_VS_Code_are_kept_right()
    {
        const string Other = """{"identifier": {"id": "acme.other"}, "version": "1.0.0", "relativeLocation": "acme.other-1.0.0", "future": [1]}""";
        using var gallery = new MockGallery(new Parcel("a", "2.0.0"));
        var tree = gallery.Desk.Tree;
        JsonNode Read(string name) => JsonNode.Parse(tree.Read($"{Extensions}/{name}"))!;
        tree.Write($"{Extensions}/acme.a-1.0.0/package.json", """{"publisher": "acme", "name": "a", "version": "1.0.0"}""");
        tree.Write($"{Extensions}/acme.a-2.0.0/stale", "");
        tree.Write($"{Extensions}/.obsolete", """{"acme.a-2.0.0": true, "acme.z-1.0.0": true}""");
        tree.Write($"{Extensions}/extensions.json", "[\n{");
        using var client = gallery.Desk.Serve();
        Assert.Contains("extensions.json:2:", client.Refusal(-32803, "SyntaxError", "wsd/extensions/install", new { id = "acme.a@2.0.0" }));

        tree.Write(
            $"{Extensions}/extensions.json",
            $$$"""[{"identifier": {"id": "acme.a", "uuid": "u"}, "relativeLocation": "acme.a-1.0.0", "metadata": {"isApplicationScoped": true}}, {{{Other}}}]""");
        client.Request("wsd/extensions/install", new { id = "acme.a@2.0.0" });
        AssertJson("""{"acme.z-1.0.0": true, "acme.a-1.0.0": true}""", Read(".obsolete"));
        Assert.False(File.Exists(tree[$"{Extensions}/acme.a-2.0.0/stale"]));
        var entry = Read("extensions.json")[1]!;
        Assert.True(entry["metadata"]!.AsObject().Remove("installedTimestamp"));
        AssertJson($$$"""
            {"identifier": {"id": "acme.a", "uuid": "u"}, "version": "2.0.0", "relativeLocation": "acme.a-2.0.0",
             "location": {"$mid": 1, "scheme": "file", "path": "{{{tree[$"{Extensions}/acme.a-2.0.0"]}}}"},
             "metadata": {"isApplicationScoped": true, "source": "gallery", "targetPlatform": "undefined", "isPreReleaseVersion": false, "pinned": true}}
            """, entry);

        client.Request("wsd/extensions/uninstall", """{"ids": ["acme.a"]}""");
        AssertJson($"[{Other}]", Read("extensions.json"));
        Assert.True((bool?)Read(".obsolete")["acme.a-2.0.0"]);
    }

    [Fact]
    public void A_broken_extension_does_not_pass_for_installed_but_can_be_replaced_or_removed()
    {
        using var gallery = new MockGallery(new Parcel("a", "2.0.0"), new Parcel("b") { Needs = ["acme.a"] });
        void Break(string name) => gallery.Desk.Tree.Write(
            $"{Extensions}/acme.{name}-3.0.0/package.json", $$"""{"publisher": "acme", "name": "{{name}}", "version": "3.0.0" "main"}""");
        Break("a");
        Break("c");
        gallery.Desk.Tree.Write("ws/.vscode/extensions.json", """{"recommendations": ["acme.a"]}""");

        Assert.StartsWith("acme.a  recommended", gallery.Desk.Run("ext", "sync", "--dry-run", "--trust").Output);
        Assert.Equal("Installed acme.a@2.0.0\nInstalled acme.b@1.0.0", gallery.Desk.Ok("ext", "install", "acme.b"));
        gallery.Desk.Ok("ext", "uninstall", "acme.c");
        Assert.Equal(["acme.a-2.0.0", "acme.b-1.0.0"], gallery.Folders);
    }

    [Fact]
    public void A_broken_list_in_a_folder_that_is_only_read_stops_no_install()
    {
        using var gallery = new MockGallery(new Parcel("b") { Needs = ["acme.a"] });
        gallery.Desk.Tree.Write("other/extensions.json", "[{");
        gallery.Desk.Tree.Write("other/a/package.json", """{"publisher": "acme", "name": "a"}""");
        Assert.Equal("Installed acme.b@1.0.0", gallery.Desk.Ok("ext", "install", "acme.b", "--extensions-dir", "../own", "--extensions-dir", "../other"));
    }

    [Fact]
    public void The_first_entry_in_an_empty_list_says_which_extensions_it_hides()
    {
        using var gallery = new MockGallery(new Parcel("b"), new Parcel("c"));
        gallery.Desk.Tree.Write($"{Extensions}/extensions.json", "[]");
        gallery.Desk.Tree.Write($"{Extensions}/a/package.json", """{"publisher": "acme", "name": "a"}""");
        Assert.StartsWith("warning: acme.a no longer counts", gallery.Desk.Run("ext", "install", "acme.b").Error);
        Assert.Equal("", gallery.Desk.Run("ext", "install", "acme.c").Error);
    }

    private static byte[] With(params Item[] items) => new Parcel("a") { Items = items }.Zip();

    /// <summary>A package whose last entry has 1,000 bytes, and in the central directory says otherwise.</summary>
    private static byte[] Declaring(int size)
    {
        var zip = With(new Item("extension/data", new('x', 1000)));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), size);
        return zip;
    }
}
