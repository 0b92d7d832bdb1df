namespace Wsd.Server.Tests.Daemon;

public sealed class ProgressTests : IDisposable
{
    private readonly Desk desk = new((Settings, "{}"));

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_request_with_a_token_reports_progress_before_its_answer()
    {
        desk.Tree.Commit("ws", "Start");
        using var client = desk.Serve();
        client.Request("wsd/workspace/check");
        Assert.Empty(client.Unclaimed);

        client.Request("wsd/workspace/check", new { workDoneToken = "t" });

        // The second step is reported only if the first was a while ago.
        Assert.Matches("^t begin ,t report Checking ws,(t report 1 of 1 files,)?t end $", Heard());
        client.Request("wsd/config/diff", new { from = "HEAD", workDoneToken = 7 });
        Assert.Equal("7 begin ,7 report Comparing ws,7 end ", Heard());
        client.Refusal(-32602, "InvalidParams", "wsd/config/inspect", new { workDoneToken = 8 });
        Assert.Equal("8 begin ,8 end ", Heard());

        string Heard() => string.Join(',', Enumerable.Range(0, client.Unclaimed.Count).Select(_ => client.Notification("$/progress"))
            .Select(progress => $"{progress["token"]} {progress["value"]!["kind"]} {progress["value"]!["message"]}"));
    }

    [Theory]
    [InlineData("$/cancelRequest")]
    [InlineData("window/workDoneProgress/cancel")]
    public void Long_work_can_be_cancelled_and_holds_up_nobody(string how)
    {
        desk.Tree.Commit("ws", "Start");
        desk.HangOn("git");
        using Client client = desk.Join(), other = desk.Join();
        var id = client.Send("wsd/config/diff", new { from = "HEAD", workDoneToken = "t" });
        AssertJson("true", client.Notification("$/progress")["value"]!["cancellable"]);
        other.Request("wsd/config/update", new { key = "k", value = 1, target = "workspace" });
        client.ChangeOf("k");

        client.Notify(how, new { id, token = "t" });
        AssertJson("-32800", client.Reply(id)["error"]!["code"]);
        AssertJson("\"end\"", client.Notification("$/progress")["value"]!["kind"]);
    }
}
