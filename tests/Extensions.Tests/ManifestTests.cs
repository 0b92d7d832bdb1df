using Wsd.Configuration.Catalogue;
using Wsd.Extensions.Manifests;

namespace Wsd.Extensions.Tests;

public class ManifestTests
{
    [Fact]
    public void Settings_get_their_scope_default_and_restriction()
    {
        using var tree = new Tree(("x/package.json", """
            {
              "name": "x", "publisher": "p",
              "capabilities": {"untrustedWorkspaces": {"supported": "limited", "restrictedConfigurations": ["x.tool"]}},
              "contributes": {"configuration": [
                {"properties": {"x.tool": {"type": "string", "scope": "machine-overridable"}, "x.broken": 7, "editor.tabSize": {"default": 1}}},
                {"properties": {"x.list": {"type": ["array", "null"], "scope": "galaxy"}, "x.any": {}}}
              ]}
            }
            """));
        var catalogue = new SettingsCatalogue(new InstalledExtensions(new(), [tree.Root]).Contributions);
        Assert.Equal(
            [
                ("x.tool", "\"\"", SettingScope.MachineOverridable, true),
                ("x.list", "[]", SettingScope.Window, false),
                ("x.any", "null", SettingScope.Window, false),
            ],
            catalogue.Below("x").Select(setting => (setting.Key, setting.Default.ToString(), setting.Scope, setting.IsRestricted)));
        Assert.Equal("4", catalogue.Find("editor.tabSize")!.Default.ToString());
    }

    [Fact]
    public void The_newest_version_that_is_not_obsolete_counts_and_a_broken_one_hides_no_other()
    {
        static string Manifest(string name, string version) => $$"""{"publisher": "p", "name": "{{name}}", "version": "{{version}}"}""";

        using var tree = new Tree(
            ("one/a-1.9.0/package.json", Manifest("a", "1.9.0")),
            ("two/a-1.10.0/package.json", Manifest("A", "1.10.0-beta")),
            ("two/a-2.0.0/package.json", Manifest("a", "2.0.0")),
            ("two/.obsolete", """{"a-2.0.0": true}"""),
            ("two/extensions.json", "[]"),
            ("one/broken/package.json", "{\n\"name\": }"));
        var installed = new InstalledExtensions(new(), [tree["one"], tree["two"], tree["missing"]]);
        Assert.Equal(tree["two/a-1.10.0"], Assert.Single(installed.Contributions).Folder);
        Assert.StartsWith(tree["one/broken/package.json"] + ":2:9: Expected a value.", Assert.Single(installed.Problems).ToString());
    }

    [Fact]
    public void Versions_are_in_the_order_of_semantic_versioning()
    {
        string[] rising =
            ["odd", "0.9.0", "1.0.0-2", "1.0.0-10", "1.0.0-alpha", "1.0.0-beta", "1.0.0-beta.9", "1.0.0-beta.10", "1.0.0-beta.x", "1.0.0+a-b", "1.10.0-a"];
        Assert.All(rising, (left, i) => Assert.All(rising, (right, j) => Assert.Equal(i.CompareTo(j), Math.Sign(Versions.Compare(left, right)))));
    }

    [Fact]
    public void Texts_come_from_the_file_of_messages()
    {
        using var tree = new Tree(
            ("x/package.json", """{"name": "x", "contributes": {"configuration": {"properties": {"x.a": {"default": ["%a%", "%b%", "%c%", "%"]}}}}}"""),
            ("x/package.nls.json", """{"a": "A", "b": {"message": "B", "comment": []}}"""));
        Assert.Equal(["A", "B", "%c%", "%"], new SettingsCatalogue(new InstalledExtensions(new(), [tree.Root]).Contributions).Find("x.a")!.Default.Strings);
    }

    [Fact]
    public void A_manifest_in_another_code_page_still_counts()
    {
        using var tree = new Tree();
        tree.Write("x/package.json", System.Text.Encoding.Latin1.GetBytes("""{"name": "x", "author": "Müller"}"""));
        var installed = new InstalledExtensions(new(), [tree.Root]);
        Assert.Equal((1, 1), (installed.Contributions.Count, installed.Problems.Count));
    }
}
