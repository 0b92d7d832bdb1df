using Wsd.Configuration.Editing;
using Wsd.FileSystem;
using Wsd.Server.CommandLine;
using Wsd.Server.CommandLine.Channels;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tests.Daemon;

public sealed class ChannelTests : IDisposable
{
    private readonly Desk desk = new((Settings, """{"k": 1}"""));

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_command_gets_the_same_with_and_without_a_daemon(bool withDaemon)
    {
        using var daemon = withDaemon ? new Foreground(desk, "--socket") : null;
        using var channel = Open();
        Assert.Equal(withDaemon, channel is DaemonChannel);
        Assert.Equal(("1", true), ($"{channel.Call(ConfigMethods.Get, new("k")).Value}", channel.Call(WorkspaceMethods.Info, new()).Trusted));
        var refusal = Assert.Throws<WsdException>(() => channel.Call(ConfigMethods.Update, new("editor.tabSize", Target.Workspace, true)));
        Assert.Equal(ErrorCode.InvalidValue, refusal.Code);
        Assert.Contains("editor.tabSize", refusal.Message);

        using var done = new CancellationTokenSource(Tree.Patience);
        IReadOnlyList<string> keys = [];
        channel.On(MethodTable.Notifications.OfType<Notification<ConfigChange>>().Single(), change =>
        {
            keys = change.Keys;
            done.Cancel();
        });
        channel.Call(ChangeMethods.Subscribe, new([Topic.Config]));
        desk.Tree.Replace(Settings, """{"k": 2}""");
        channel.Listen(done.Token);
        Assert.Equal(["k"], keys);
        Assert.Equal(withDaemon, desk.Run("status").Code == 0);
    }

    [Fact]
    public void The_end_of_the_daemon_is_an_error()
    {
        using var daemon = new Foreground(desk, "--socket");
        using var channel = Open();
        daemon.Kill();
        Assert.Contains("The daemon has ended", Assert.Throws<WsdException>(() => channel.Listen(default)).Message);
        Assert.Equal(ErrorCode.IoError, Assert.Throws<WsdException>(() => channel.Call(WorkspaceMethods.Info, new())).Code);
    }

    private Channel Open() => new Invocation(Cli.Build().Parse(
        ["status", "--trust", "--workspace", desk.Tree["ws"], "--state-dir", desk.Tree[State], "--user-data-dir", desk.Tree["user"], "--extensions-dir", desk.Tree["none"]])).OpenChannel(watch: true);
}
