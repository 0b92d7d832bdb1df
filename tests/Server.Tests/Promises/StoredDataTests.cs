using System.Security.Cryptography;
using System.Text;
using Wsd.Extensions.Scripts;

namespace Wsd.Server.Tests.Promises;

/// <summary>The files in <c>stored</c> are as a release wrote them, but for the workspace's path and the two digests of it.</summary>
public sealed class StoredDataTests : IDisposable
{
    private static readonly string Stored = Path.Join(Tree.Repository, "tests", "Server.Tests", "Promises", "stored", "1");

    private static readonly Dictionary<string, Format> Formats = new()
    {
        ["state/trust.json"] = new("""{"version": 1, "paths": [7]}""", ["trust", "--list"], ["trust"]),
        ["state/profile-choices.json"] = new("""{"version": 1, "workspaces": {"/a": 7}}""", ["profile", "list"], ["profile", "use", "Default"]),
        ["state/working-sets.json"] = new(
            """{"version": 1, "folders": {"/a": {"b": 7}}}""", ["sets", "list"], ["sets", "create", "new", "a.txt", "--personal"]),
        ["state/extensions/wsd.macros/global/state.json"] = ScriptFormat("globalState"),
        ["state/extensions/wsd.macros/FNV/state.json"] = ScriptFormat("workspaceState"),
        ["state/checkpoints/SHA/1/1.json"] = new("""{"version": 1, "label": "", "time": 0, "changes": [7]}""", ["checkpoint", "list"], Change: null),
        ["user/User/wsdProfiles/profiles.json"] = new(
            """{"version": 1, "profiles": [{"name": "a", "location": ".."}]}""", ["profile", "list"], ["profile", "create", "New"]),
    };

    private readonly Desk desk = new(("ws/a.txt", "new\n"));

    public StoredDataTests() => (desk.Environment["WSD_STATE_DIR"], desk.Environment["WSD_USER_DATA_DIR"]) = (desk.Tree["state"], desk.Tree["user"]);

    /// <summary>Each file that carries a version, so that a new format cannot be left out.</summary>
    public static TheoryData<string> VersionedFiles =>
        [.. Files.Where(file => File.ReadAllText(Path.Join(Stored, file)).Contains("\"version\": 1", StringComparison.Ordinal))];

    private static IEnumerable<string> Files => Directory.GetFiles(Stored, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(Stored, file));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void All_of_version_1_opens_whole()
    {
        Assert.Equal("ebc114b132338272ffbf48ac8616bc97", ScriptState.DigestOf("/WORKSPACE"));
        foreach (var file in Files)
        {
            desk.Tree.Write(PlaceOf(file), ContentOf(file));
        }

        desk.Expect("17", "editor.fontSize");
        Assert.StartsWith("* mine  a.txt", desk.Ok("sets", "list"));
        Assert.Equal(
            "true,1,2",
            desk.Ok(
                "macro",
                "eval",
                "const { globalState, workspaceState } = macros.extensionContext; [vscode.workspace.isTrusted, globalState.get('a'), workspaceState.get('b')].join()"));
        desk.Ok("checkpoint", "restore", "1");
        Assert.Equal("old\n", desk.Tree.Read("ws/a.txt"));
    }

    [Theory]
    [MemberData(nameof(VersionedFiles))]
    public void A_damaged_file_is_reported_and_set_aside(string file)
    {
        var (format, place, sound) = (Formats[file], PlaceOf(file), ContentOf(file));
        byte[][] damages = [sound[..(sound.Length / 2)], Encoding.UTF8.GetBytes(format.WrongShape), [0x89, 0xFF, 0, 1, 0xC3], []];
        foreach (var damaged in damages)
        {
            desk.Tree.Write(place, damaged);
            Assert.Contains("set aside", desk.Run(format.Read).Error);
            if (format.Change is not null)
            {
                var changed = desk.Run(format.Change);
                Assert.True(changed.Code == 0 && changed.Error.Contains("set aside", StringComparison.Ordinal), changed.Error);
            }

            Assert.DoesNotContain("warning", desk.Run(format.Read).Error);
            var aside = Assert.Single(SetAside());
            Assert.Equal(damaged, File.ReadAllBytes(aside));
            File.Delete(aside);
        }
    }

    [Theory]
    [MemberData(nameof(VersionedFiles))]
    public void A_file_from_a_later_version_is_refused_and_left_as_it_is(string file)
    {
        var (format, place) = (Formats[file], PlaceOf(file));
        var later = Encoding.UTF8.GetString(ContentOf(file)).Replace("\"version\": 1", "\"version\": 2, \"new\": {}");
        desk.Tree.Write(place, later);
        Assert.Contains("format version 2", desk.Run(format.Read).Error);

        var refusal = desk.Run(format.Change ?? ["checkpoint", "restore", "1"]);
        Assert.NotEqual(0, refusal.Code);
        Assert.Matches("error: .*Upgrade wsd", refusal.Error);
        Assert.Equal(Encoding.UTF8.GetBytes(later), File.ReadAllBytes(desk.Tree[place]));
        Assert.Empty(SetAside());
    }

    private static Format ScriptFormat(string name) =>
        new(
            """{"version": 1, "values": []}""",
            ["macro", "eval", $"macros.extensionContext.{name}.get('a')"],
            ["macro", "eval", $"await macros.extensionContext.{name}.update('a', 7)"]);

    private string PlaceOf(string file) =>
        file.Replace("FNV", ScriptState.DigestOf(desk.Tree["ws"]))
            .Replace("SHA", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(desk.Tree["ws"])))[..32]);

    private byte[] ContentOf(string file) => Encoding.UTF8.GetBytes(File.ReadAllText(Path.Join(Stored, file)).Replace("/WORKSPACE", desk.Tree["ws"]));

    private IEnumerable<string> SetAside() =>
        Directory.GetFiles(desk.Tree.Root, "*", SearchOption.AllDirectories).Where(path => path.Contains(".damaged-", StringComparison.Ordinal));

    /// <param name="Change">Null for a checkpoint, which is never changed and is set aside as soon as it is read.</param>
    private sealed record Format(string WrongShape, string[] Read, string[]? Change);
}
