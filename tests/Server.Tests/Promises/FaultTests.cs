using System.Text.Json.Nodes;
using Wsd.Server.Tests.Gallery;

namespace Wsd.Server.Tests.Promises;

/// <summary>Whatever goes wrong, a file is the old one or the new one.</summary>
public sealed class FaultTests : IDisposable
{
    private const int Rounds = 4;

    private static readonly string Padding = new('x', 300_000);

    private readonly Desk desk = new((Settings, $$"""{"a.count": 0, "pad": "{{Padding}}"}"""), ("ws/a.txt", $"0{Padding}"), ("ws/b.txt", $"0{Padding}"));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Settings_survive_a_kill() => KillAmid("wsd/config/update", n => new { key = "a.count", value = n, target = "workspace" }, answered =>
    {
        var outcome = desk.Run("config", "get", "a.count");
        Assert.Equal($$"""{"a.count": {{outcome.Output.Trim()}}, "pad": "{{Padding}}"}""", desk.Tree.Read(Settings));
        Assert.True(outcome.Error == "" && (int)JsonNode.Parse(outcome.Output)! >= answered);
    });

    [Fact]
    public void The_files_of_an_edit_survive_a_kill()
    {
        string[] files = ["ws/a.txt", "ws/b.txt"];
        var first = new { start = new { line = 0, character = 0 }, end = new { line = 0, character = 1 } };
        KillAmid("wsd/edit/apply", n =>
            new { edit = new { changes = files.ToDictionary(desk.Tree.Uri, _ => new[] { new { range = first, newText = $"{n % 10}" } }) } }, _ =>
            Assert.All(files, file => Assert.Equal(Padding, desk.Tree.Read(file)[1..])));
    }

    [Fact]
    public void State_survives_a_kill() => KillAmid("wsd/trust/grant", n => new { uri = desk.Tree.Uri(Made($"other/{n}")) }, answered =>
    {
        var outcome = desk.Run("trust", "--list");
        Assert.Equal("", outcome.Error);
        Assert.Contains($"other/{answered}\n", outcome.Output);
    });

    [Fact]
    public void An_install_survives_a_kill()
    {
        KillAmid("wsd/extensions/install", n => new { uri = Packed($"1.0.{n}"), force = true }, _ =>
        {
            var list = JsonNode.Parse(desk.Ok("ext", "list", "--json"))!;
            var installed = Assert.Single(list["extensions"]!.AsArray())!;
            AssertJson("[]", list["problems"]);
            Assert.Equal(20, Directory.GetFiles(new Uri((string)installed["uri"]!).LocalPath, "*.txt")
                .Count(file => File.ReadAllText(file) == (string?)installed["version"]));
        });
        desk.Ok("ext", "install", "--force", new Uri(Packed("2.0.0")).LocalPath);
        Assert.Equal(["acme.a-2.0.0"], Directory.GetDirectories(desk.Tree[MockGallery.Extensions]).Select(Path.GetFileName));

        string Packed(string version)
        {
            desk.Tree.Write(
                $"{version}.vsix",
                new Parcel("a", version) { Items = [.. Enumerable.Range(0, 20).Select(i => new Item($"extension/{i}.txt", version))] }.Zip());
            return desk.Tree.Uri($"{version}.vsix");
        }
    }

    private string Made(string folder)
    {
        desk.Tree.Folder(folder);
        return folder;
    }

    /// <summary>The server still has a queue of changes when it is killed, each time at another point of one. The next change clears what is left.</summary>
    private void KillAmid(string method, Func<int, object> change, Action<int> check)
    {
        for (var round = 0; round < Rounds; round++)
        {
            var (start, awaited) = (100 * round, 2 + (3 * round));
            using (var client = desk.Serve())
            {
                var ids = Enumerable.Range(start, 16).Select(n => client.Send(method, change(n))).ToList();
                Assert.Null(client.Reply(ids[awaited])["error"]);
                Thread.SpinWait(20_000 * round);
            }

            check(start + awaited);
        }

        using var next = desk.Serve();
        next.Request(method, change(1001));
        next.Request(method, change(1002));
        Assert.Empty(Directory.GetFileSystemEntries(desk.Tree.Root, ".wsd-*.tmp", SearchOption.AllDirectories));
    }
}
