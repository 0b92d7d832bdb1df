using System.Text.Json.Nodes;
using static Wsd.Server.Tests.Explorer.Answers;

namespace Wsd.Server.Tests.Explorer;

public sealed class WatchTests : IDisposable
{
    private readonly Desk desk = new(
        ("ws/src/a.txt", "a"), ("ws/build/deep/b.txt", "b"), (Desk.Settings, """{"files.watcherExclude": {"**/build/**": true}}"""));

    private Tree Tree => desk.Tree;

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Subscriptions_have_their_own_globs_and_share_one_instance_and_its_watches()
    {
        using var client = desk.Serve();
        client.Request("wsd/files/watch", new { include = "**/*.md" });
        var watches = WatchesOf(client);
        client.Request("wsd/files/watch", new { exclude = "docs" });
        Assert.Equal(watches, WatchesOf(client));
        Assert.Single(watches);

        Put("ws/docs/a.md", "ws/src/b.md", "ws/src/c.txt", "ws/build/deep/d.md", "ws/build/new/e.md");
        Assert.Equal(["created docs/a.md", "created src/b.md"], Created(client.Heard(1)));
        Assert.Equal(["created src/b.md", "created src/c.txt"], Created(client.Heard(2)));
        Assert.Equal([watches[0] + 1], WatchesOf(client));
        Assert.Equal(["build/deep/d.md", "build/new/e.md", "docs/a.md", "src/b.md"], client.Find("**/*.md"));

        client.Request("wsd/files/unwatch", new { id = 1 });
        File.Delete(Tree["ws/src/b.md"]);
        Assert.Equal(["deleted src/b.md"], Changes(client.Next(message => (string?)message["params"]?["changes"]?[0]?["type"] == "deleted")["params"]!));
        Assert.Empty(client.Heard(1));
        client.Refusal(-32803, "NotFound", "wsd/files/unwatch", new { id = 1 });
    }

    [Fact]
    public void Every_query_sees_every_finished_change_and_leaves_no_trace()
    {
        using var client = desk.Serve();
        Assert.Equal(
            (true, true),
            ((bool)client.Request("wsd/files/changes", new { since = "foreign:1" })!["reset"]!, (bool)client.Request("wsd/files/changes")!["reset"]!));
        var clock = (string)client.Request("wsd/files/find", new { include = "none" })!["clock"]!;
        for (var i = 0; i < 100; i++)
        {
            Tree.Write($"ws/new/{i}/word{i}.md", $"needle{i};");
            var (found, matches) = (
                client.Paths(i % 2 == 0 ? "find" : "fuzzy", new { include = "**/*.md", query = ".md" }), client.Search(new { pattern = $"needle{i};" }));
            Assert.Equal([$"new/{i}/word{i}.md", $"new/{i}/word{i}.md:0:0"], [.. found, .. matches]);
            Directory.Delete(Tree["ws/new"], recursive: true);
        }

        var folderTime = Directory.GetLastWriteTimeUtc(Tree["ws"]);
        Tree.Replace("ws/src/a.txt", "saved");
        var since = client.Request("wsd/files/changes", new { since = clock })!;
        Assert.Equal(["changed src/a.txt"], Changes(since));
        Assert.Empty(Changes(client.Request("wsd/files/changes", new { since = (string)since["clock"]! })!));
        Assert.Equal(folderTime, Directory.GetLastWriteTimeUtc(Tree["ws"]));
        Assert.DoesNotContain(client.Unclaimed, message => (string?)message["method"] == "wsd/files/didChange");
    }

    [Fact]
    public void What_piles_up_is_one_notification_and_an_overflow_is_a_reset()
    {
        using var client = desk.Serve();
        var clock = (string)client.Request("wsd/files/watch")!["clock"]!;
        WhileStopped(client, () =>
        {
            Tree.Replace("ws/src/a.txt", "once");
            Tree.Replace("ws/src/a.txt", "twice");
        });
        Assert.Equal(["changed src/a.txt"], Changes(client.Notification("wsd/files/didChange")));

        WhileStopped(client, () =>
        {
            // The kernel merges an event only with the one before it.
            for (var left = int.Parse(File.ReadAllText("/proc/sys/fs/inotify/max_queued_events"), null); left > 0; left -= 2)
            {
                File.Move(Tree[left % 4 == 0 ? "ws/src/a.txt" : "ws/src/z.txt"], Tree[left % 4 == 0 ? "ws/src/z.txt" : "ws/src/a.txt"]);
            }

            Put("ws/unheard/of.txt");
        });
        var change = client.Next(message => message["params"]?["reset"] is not null)["params"]!;
        Assert.Contains("created unheard/of.txt", Changes(change));
        Assert.True((bool)client.Request("wsd/files/changes", new { since = clock })!["reset"]!);
        Put("ws/unheard/now.txt");
        Assert.Contains("created unheard/now.txt", client.Heard());
    }

    [Fact]
    public void An_unreadable_folder_is_empty_until_it_can_be_read()
    {
        // Root may read anything, unless it gives that up.
        string[] command =
            [.. Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] : Array.Empty<string>(), Desk.Program, "serve"];
        Put("ws/locked/deep/c.txt", "ws/secret.txt");
        Tree.Run("ws", "chmod", "0", "locked", "secret.txt");
        using var client = new Client(desk.Start(".", command[0], command[1..]));
        client.Request("initialize", new { rootUri = Tree.Uri("ws") });
        Assert.Null(client.Request("wsd/files/watch")!["warnings"]);
        Assert.Equal(["build/deep/b.txt", "secret.txt", "src/a.txt"], client.Find());
        Assert.Equal("secret.txt", Short(Assert.Single(client.Request("wsd/files/search", new { pattern = "x" })!["skipped"]!.AsArray())!["uri"]));

        Tree.Run("ws", "chmod", "755", "locked");
        Assert.Equal(["created locked/deep", "created locked/deep/c.txt"], Changes(client.Notification("wsd/files/didChange")));
    }

    [Fact]
    public void The_index_follows_the_settings()
    {
        Put("elsewhere/old.txt");
        Tree.Link("ws/linked", "../elsewhere");
        using var client = desk.Serve("--trust");
        client.Request("wsd/files/watch", new { include = "**/*.txt" });
        Tree.Replace(Desk.Settings, """{"files.watcherInclude": ["linked"], "wsd.files.watcherPolling": true}""");
        client.Next(message => message["params"]?["reset"] is not null);
        Put("ws/build/now.txt", "elsewhere/new.txt");
        client.Notification("wsd/files/didChange");
        Assert.Equal(["build/deep/b.txt", "build/now.txt", "linked/new.txt", "linked/old.txt", "src/a.txt"], client.Find());
        Put("elsewhere/last.txt");
        Assert.Contains("created linked/last.txt", client.Heard());
    }

    [Fact]
    public async Task The_command_prints_lines_of_JSON_and_ends_with_its_reader()
    {
        using var watch = desk.Start("ws/src", "bash", "-c", "set -o pipefail; wsd watch --include '**/*.md' | head -1");
        Assert.Equal("Watching.", await watch.StandardError.ReadLineAsync().WaitAsync(Tree.Patience));
        Put("ws/src/other.txt", "ws/src/new.md");
        var line = JsonNode.Parse(await watch.StandardOutput.ReadToEndAsync().WaitAsync(Tree.Patience))!;
        await watch.WaitForExitAsync().WaitAsync(Tree.Patience);
        Assert.Equal(("created", "new.md", Tree.Uri("ws/src/new.md"), 0), ((string?)line["type"], (string?)line["path"], (string?)line["uri"], watch.ExitCode));
    }

    // A file that is seen between being made and being written is changed as well.
    private static string[] Created(string[] changes) =>
        [.. changes.Where(change => !change.StartsWith("changed", StringComparison.Ordinal)).Order(StringComparer.Ordinal)];

    /// <summary>The number of watches of each inotify instance.</summary>
    private static List<int> WatchesOf(Client client) =>
        [.. Directory.GetFiles($"/proc/{client.ProcessId}/fd").Where(path => new FileInfo(path).LinkTarget == "anon_inode:inotify")
            .Select(path => File.ReadLines(path.Replace("/fd/", "/fdinfo/")).Count(line => line.StartsWith("inotify wd:", StringComparison.Ordinal)))];

    private void Put(params string[] paths) => Array.ForEach(paths, path => Tree.Write(path, ""));

    private void WhileStopped(Client client, Action change)
    {
        Tree.Run(".", "bash", "-c", $"kill -STOP {client.ProcessId}; while grep -qv ') T ' /proc/{client.ProcessId}/task/*/stat; do :; done");
        change();
        Tree.Run(".", "bash", "-c", $"kill -CONT {client.ProcessId}");
    }
}
