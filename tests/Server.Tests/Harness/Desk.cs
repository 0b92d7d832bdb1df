using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Harness;

internal sealed record Outcome(int Code, string Output, string Error);

/// <summary>A home folder of its own, with a workspace at <c>ws</c>, in which the real <c>wsd</c> is run.</summary>
internal sealed class Desk : IDisposable
{
    public const string User = "home/.config/wsd/User/settings.json";
    public const string Settings = "ws/.vscode/settings.json";
    public const string State = "home/.local/state/wsd";

    private static readonly string[] Unwanted = ["WSD_", "XDG_", "NO_COLOR", "SSH_", "WSL_", "CODESPACES", "DEVCONTAINER", "REMOTE_CONTAINERS"];

    public Desk(params (string Path, string Text)[] files)
    {
        Tree = new(files);
        Tree.Folder("ws");
    }

    /// <summary>The one that was built with the tests, unless <c>WSD_UNDER_TEST</c> has the full path of another.</summary>
    public static string Program { get; } = System.Environment.GetEnvironmentVariable("WSD_UNDER_TEST") is { Length: > 0 } other
        ? other
        : Path.Join(AppContext.BaseDirectory, "wsd");

    public Tree Tree { get; }

    public Dictionary<string, string> Environment { get; } = [];

    public static void AssertJson(string? expected, JsonNode? actual) =>
        Assert.True(
            JsonNode.DeepEquals(expected is null ? null : JsonNode.Parse(expected), actual),
            $"Expected {expected ?? "nothing"}, got {actual?.ToJsonString() ?? "nothing"}");

    public Process Start(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Tree[folder],
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => Unwanted.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))).ToList())
        {
            start.Environment.Remove(inherited);
        }

        // A runtime that is killed leaves its debugger pipes behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment["HOME"] = Tree["home"];
        start.Environment["PATH"] = $"{Path.GetDirectoryName(Program)}:{start.Environment["PATH"]}";
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    /// <summary>From now on, <c>wsd</c> finds a program of this name that never answers. Work that needs it lasts until it is cancelled.</summary>
    public void HangOn(string program)
    {
        Tree.Write($"bin/{program}", "#!/bin/sh\nexec tail -f /dev/null\n");
        Tree.Run(".", "chmod", "+x", $"bin/{program}");
        Environment["PATH"] = $"{Tree["bin"]}:{System.Environment.GetEnvironmentVariable("PATH")}";
    }

    public Outcome Run(params string[] arguments) => RunIn("ws", arguments);

    public Outcome RunIn(string folder, params string[] arguments) => Finish(Start(folder, Program, arguments));

    /// <summary>Runs a shell script that has <c>wsd</c> on its path.</summary>
    public Outcome Shell(string script, string folder = "ws") => Finish(Start(folder, "bash", "-c", script));

    /// <summary>Runs a command that must succeed, and gives its output.</summary>
    public string Ok(params string[] arguments)
    {
        var outcome = Run(arguments);
        Assert.True(outcome.Code == 0, $"wsd {string.Join(' ', arguments)} exited with {outcome.Code}: {outcome.Error}");
        return outcome.Output.TrimEnd('\n');
    }

    /// <summary>Expects <c>wsd config get</c> to print a value, or with null to find none.</summary>
    public void Expect(string? expected, params string[] arguments)
    {
        var outcome = Run(["config", "get", "--json", .. arguments]);
        Assert.True(outcome.Code == (expected is null ? 1 : 0), $"Exit code {outcome.Code}: {outcome.Output}{outcome.Error}");
        AssertJson(expected, expected is null ? null : JsonNode.Parse(outcome.Output));
    }

    /// <summary>Starts a server on the folder <c>ws</c>, subscribed to every topic.</summary>
    public Client Serve(params string[] arguments) => ServeWith(new { rootUri = Tree.Uri("ws"), capabilities = new { } }, arguments);

    public Client ServeWith(object initialize, params string[] arguments) => Connect(arguments).Initialize(initialize);

    /// <summary>As <see cref="Serve"/>, but through <c>wsd connect</c> and the daemon.</summary>
    public Client Join(params string[] arguments) => Bridge(arguments).Initialize(new { rootUri = Tree.Uri("ws") });

    public Client Bridge(params string[] arguments) => new(Start(".", Program, ["connect", .. arguments]), ownsChildren: false);

    public JsonNode Status() => JsonNode.Parse(Ok("status", "--json"))!;

    public Client Connect(params string[] arguments) => new(Start(".", Program, ["serve", "--stdio", .. arguments]));

    /// <summary>Stops the daemon, if a test has left one in the usual state folder or in that of its environment.</summary>
    public void Dispose()
    {
        if (File.Exists(Path.Join(Environment.GetValueOrDefault("WSD_STATE_DIR", Tree[State]), "daemon", "address")))
        {
            RunIn(".", "stop");
        }

        Tree.Dispose();
    }

    private static Outcome Finish(Process started)
    {
        using var process = started;
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Tree.Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The command did not end.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }
}
