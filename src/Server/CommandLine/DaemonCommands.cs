using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;
using Wsd.Server.Daemon;
using Wsd.Server.Lsp;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd connect</c>, <c>status</c> and <c>stop</c>.</summary>
internal static class DaemonCommands
{
    private const string NotRunning = "No daemon is running. 'wsd connect' starts one when it is needed.";

    public static Verb Connect() => new("connect", "Be a language server that the daemon answers for, and start the daemon if need be.",
        ["wsd connect", "ssh host wsd connect --map /Users/me/app=/home/me/app"], [ServeCommand.Stdio, ServeCommand.Map, ServeCommand.ClientProcess], Connect);

    public static Verb Status() => new("status", "Show the daemon's workspaces, clients, watches and memory.", ["wsd status", "wsd status --json"], [], Status);

    public static Verb Stop() => new("stop", "End the daemon, once it has answered what it has accepted.", ["wsd stop"], [], Stop);

    private static string OtherBuild(string build) => $"The daemon is wsd {build}, and this is {Product.Build}.";

    private static int Connect(Invocation run)
    {
        // A mistake in the flags is not worth starting a daemon for.
        var launch = run.Launch with { Maps = run.All(ServeCommand.Map) };
        _ = (run.NamedWorkspace, launch.Platform, new UriMap(launch.Maps));

        var line = Starter.Open(new(run.Options.StateFolder), launch, TimeProvider.System);
        if (line.IsSameBuild)
        {
            return line.IsAccepted ? Bridge.Run(line) : throw line.Refused;
        }

        // Its clients may be editors with work in them, so it is not for this one to end it.
        line.Dispose();
        Messages.Warn([$"{OtherBuild(line.Build)} This client is served without it. Run 'wsd stop' to have it replaced."]);
        return ServeCommand.OverStdio(run);
    }

    /// <summary>The answer is read as plain JSON, since a daemon of another version may have other fields.</summary>
    private static int Status(Invocation run)
    {
        using var line = Line.TryOpen(new(run.Options.StateFolder), Handshake.ForStatus);
        var status = line is null ? JsonObject.Of(("running", false)) : JsoncParser.Parse(line.Text).Root ?? JsonObject.Empty;
        Messages.Warn(line is { IsSameBuild: false } ? [$"{OtherBuild(line.Build)} Run 'wsd stop' to have it replaced."] : Array.Empty<string>());
        if (run.WantsJson)
        {
            Messages.Json(status);
        }
        else if (line is null)
        {
            Messages.Note(NotRunning);
        }
        else
        {
            Print(status);
        }

        return line is null ? ExitCode.Failure : ExitCode.Success;
    }

    private static void Print(JsonValue status)
    {
        (string Name, string? Text)[] facts =
        [
            ("daemon", $"wsd {status["version"]?.AsString}, process {status["processId"]}"),
            ("socket", status["socket"]?.AsString),
            ("clients", $"{status["clients"]}"),
            ("watches", status["watches"]?.ToString()),
            ("memory", $"{(status["memoryBytes"] as JsonNumber)?.Value / FileSystem.Limits.MiB:F0} MiB"),
            ("log", status["logPath"]?.AsString),
            .. (status["workspaces"]?.AsList ?? []).Select(workspace => ("workspace", $"{PlacesOf(workspace)}: {workspace["clients"]} client(s)")),
        ];
        Terminal.Out.Facts(facts);
    }

    private static string PlacesOf(JsonValue workspace)
    {
        var uris = workspace["workspaceFile"] is { } file ? [file] : (workspace["folders"]?.AsList ?? []).Select(folder => folder["uri"]);
        return string.Join(
            ", ",
            uris.Select(uri => ResourceUri.TryParse(uri?.AsString ?? "") is { IsFile: true } local ? local.LocalPath : uri?.AsString)
                .DefaultIfEmpty("no folder"));
    }

    private static int Stop(Invocation run)
    {
        using var line = Line.TryOpen(new(run.Options.StateFolder), Handshake.ForStop);

        // The line ends with the daemon's process.
        line?.ReadByte();
        if (run.WantsJson)
        {
            Messages.Json(JsonObject.Of(("stopped", line is not null)));
        }
        else
        {
            Messages.Note(line is null ? "No daemon is running." : "Stopped the daemon.");
        }

        return ExitCode.Success;
    }
}
