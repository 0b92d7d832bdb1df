using System.Text.Json.Nodes;
using Wsd.Server.Doctor;

namespace Wsd.Server.Tests.Daemon;

public class DoctorTests
{
    [Fact]
    public void A_sound_set_up_passes_and_is_not_changed()
    {
        using var desk = new Desk();
        var checks = JsonNode.Parse(desk.Ok("doctor", "--json"))!["checks"]!.AsArray();
        Assert.Equal(
            ["options", "state", "daemon", "git", "workspace", "settings", "inotify watches", "inotify instances"],
            checks.Select(check => (string?)check!["name"]));
        Assert.Equal([desk.Tree["ws"]], Directory.GetFileSystemEntries(desk.Tree.Root));
    }

    [Theory]
    [InlineData(User, "{oops", "settings", "settings.json:1")]
    [InlineData(State, "a file", "state", "cannot be written")]
    [InlineData("home/.config/wsd/options.json", """{"daemon_idle_seconds": -1}""", "options", "must be a number from 0")]
    public void What_is_wrong_comes_with_a_remedy(string path, string text, string name, string expected)
    {
        using var desk = new Desk((path, text));
        var outcome = desk.Run("doctor");
        Assert.Equal(1, outcome.Code);
        Assert.Matches($@"(?m)^error +{name} .*{expected}.*\n +\S", outcome.Output);
    }

    [Fact]
    public void Too_few_watches_come_with_the_command_that_gives_more()
    {
        Assert.Equal(Health.Ok, WatchLimits.Judge("max_user_watches", limit: 8192, used: 8000, needed: 192).Health);
        Assert.Contains("sysctl fs.inotify.max_user_watches=20000", WatchLimits.Judge("max_user_watches", limit: 8192, used: 8000, needed: 2000).Remedy);
    }
}
