using System.Diagnostics;
using System.Globalization;

namespace Wsd.Server.Tests.Proxy;

/// <summary>Every process that the proxy starts has its standard error, so that ends only when all of them have.</summary>
public class ProcessTests
{
    // It ignores its input and SIGTERM, and has a child and an orphaned grandchild that do the same.
    private const string Stubborn = "trap '' TERM; (sleep 300 &); sleep 300 & echo $PPID >&2; wait";

    [Fact]
    public void Arguments_standard_error_and_the_exit_code_pass_through()
    {
        using var desk = new Desk();
        Assert.Equal(
            new(42, "--json|a b||", "oops\n"), desk.Run("proxy", "--", "sh", "-c", "printf '%s|' \"$@\"; echo oops >&2; exit 42", "sh", "--json", "a b", ""));
        Assert.Equal(137, desk.Run("proxy", "--", "sh", "-c", "kill -9 $$").Code);
    }

    [Theory]
    [InlineData("no-such-server", "there is no such program on PATH")]
    [InlineData("in-the-workspace", "there is no such program on PATH")]
    [InlineData("./missing", "there is no such file")]
    [InlineData("./text", "it is not an executable file")]
    public void A_server_that_cannot_be_started_is_named(string program, string reason)
    {
        using var desk = new Desk(("ws/text", ""));
        desk.Tree.Link("ws/in-the-workspace", "/bin/true");
        Assert.Equal(new(2, "", $"error: Cannot start '{program}': {reason}.\n"), desk.Run("proxy", "--", program));
    }

    [Theory]
    [InlineData("SERVER is missing", "proxy")]
    [InlineData("must not be empty", "proxy", "--", "")]
    [InlineData("--section needs", "proxy", "--section", "", "--", "cat")]
    [InlineData("--file goes with --explain", "proxy", "--file", "a", "--", "cat")]
    public void Wrong_usage_is_refused(string message, params string[] arguments)
    {
        using var desk = new Desk();
        var outcome = desk.Run(arguments);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_server_that_exits_ends_the_proxy_and_its_own_children()
    {
        using var desk = new Desk();
        using var proxy = desk.Start("ws", Desk.Program, "proxy", "--", "sh", "-c", "sleep 300 & printf last; exit 3");
        AssertAllEnd(proxy);
        Assert.Equal((3, "last"), (proxy.ExitCode, proxy.StandardOutput.ReadToEnd()));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("TERM")]
    [InlineData("HUP")]
    [InlineData("KILL")]
    public void Nothing_outlives_the_end_of_the_input_or_a_signal(string? signal)
    {
        using var desk = new Desk();
        using var proxy = desk.Start("ws", "env", "--default-signal", Desk.Program, "proxy", "--", "bash", "-c", "read -r _; " + Stubborn);

        // Once this has been relayed, the proxy has finished starting.
        proxy.StandardInput.Write("\r\n");
        Assert.Equal($"{proxy.Id}", proxy.StandardError.ReadLine());
        if (signal is null)
        {
            proxy.StandardInput.Close();
        }
        else
        {
            desk.Shell($"kill -{signal} {proxy.Id}");
        }

        AssertAllEnd(proxy);
        Assert.Equal(137, proxy.ExitCode);
    }

    [Fact]
    public void Nothing_outlives_the_editor_even_if_the_input_stays_open()
    {
        using var desk = new Desk(("ws/server", Stubborn));
        using var editor = desk.Start("ws", "bash", "-c", "wsd proxy -- bash server <&0 & wait");
        Assert.NotEqual(editor.Id, int.Parse(editor.StandardError.ReadLine()!, CultureInfo.InvariantCulture));
        editor.Kill();
        AssertAllEnd(editor);
    }

    [Fact]
    public void The_process_that_initialize_names_is_watched_too()
    {
        using var desk = new Desk();
        using var named = desk.Start(".", "cat");
        using var stage = new Stage(desk, "some-server").StartWith(new { processId = named.Id });
        named.Kill();
        Assert.Equal(143, stage.Editor.WaitForExit());
    }

    [Fact]
    public void Without_setsid_the_descendants_of_a_living_server_are_still_ended()
    {
        using var desk = new Desk();
        using var proxy = desk.Start("ws", "bash", "-c", """
            mkdir bin; ln -s "$(command -v sleep)" "$(command -v bash)" bin
            PATH=$PWD/bin exec "$0" proxy -- bash -c "trap '' TERM; sleep 300 & echo up >&2; wait"
            """, Desk.Program);
        Assert.Equal("up", proxy.StandardError.ReadLine());
        proxy.StandardInput.Close();
        AssertAllEnd(proxy);
    }

    private static void AssertAllEnd(Process process) =>
        Assert.True(process.StandardError.ReadToEndAsync().Wait(Tree.Patience) && process.WaitForExit(Tree.Patience), "A process is still running.");
}
