namespace Wsd.Interop;

/// <summary>The kernel's own limit, lowered in a user namespace so that no other program feels it.</summary>
public class WatchLimitTests
{
    [Fact]
    public void Past_the_limit_the_user_is_told_how_to_raise_it_and_the_rest_is_polled()
    {
        using var desk = new Desk([.. Enumerable.Range(10, 50).Select(i => ($"ws/{i}/old.txt", ""))]);
        using var client = new Client(
            desk.Start(".", "unshare", "--map-root-user", "sh", "-c", "echo 30 > /proc/sys/user/max_inotify_watches && exec wsd serve"));
        client.Request("initialize", new { rootUri = desk.Tree.Uri("ws") });
        Assert.Contains("fs.inotify.max_user_watches", (string?)client.Request("wsd/files/watch")!["warnings"]![0]);
        Assert.Contains("polled", (string?)client.Notification("window/showMessage")["message"]);

        desk.Tree.Write("ws/59/new.txt", "");
        Assert.Equal(desk.Tree.Uri("ws/59/new.txt"), (string?)client.Notification("wsd/files/didChange")["changes"]![0]!["uri"]);
        desk.Tree.Write("ws/58/new.txt", "");
        Assert.Equal(2, client.Request("wsd/files/find", new { include = "*/new.txt" })!["uris"]!.AsArray().Count);
    }
}
