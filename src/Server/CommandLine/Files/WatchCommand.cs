using System.Runtime.InteropServices;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Watching;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine.Files;

/// <summary><c>wsd watch</c>.</summary>
internal static class WatchCommand
{
    public static Verb Create() => new("watch", "Print each change to the workspace's files as a line of JSON, until interrupted.",
        ["wsd watch", "wsd watch --include '**/*.py' --set api"], [QueryOptions.Include, QueryOptions.Exclude, QueryOptions.Set, QueryOptions.All], Run);

    private static int Run(Invocation run)
    {
        var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = Signals.On(PosixSignal.SIGINT, stop.Cancel), terminate = Signals.On(PosixSignal.SIGTERM, stop.Cancel);
        if (OperatingSystem.IsLinux())
        {
            // As in "wsd watch | head -1".
            new Thread(() =>
            {
                Descriptors.WaitUntilClosed(1);
                stop.Cancel();
            })
            { IsBackground = true }.Start();
        }

        using var channel = run.OpenChannel(watch: true);
        var paths = new ShownPaths();
        channel.On(
            WatchMethods.DidChange, change => Terminal.Out.Raw(string.Concat(LinesOf(change, paths).Select(line => $"{line.With("clock", change.Clock)}\n"))));
        var watch = channel.Call(
            WatchMethods.Watch,
            QueryOptions.Scope(
                run,
                channel,
                new WatchParams { Include = QueryOptions.Filter(run, QueryOptions.Include), Exclude = QueryOptions.Filter(run, QueryOptions.Exclude) }));
        Messages.Warn(watch.Warnings);
        Messages.Note("Watching.");
        channel.Listen(stop.Token);
        return ExitCode.Success;
    }

    private static IEnumerable<JsonObject> LinesOf(FilesChange change, ShownPaths paths) =>
    [
        .. change.Changes.Select(each => ((JsonObject)JsoncParser.ParseExact(ProtocolJson.Write(each))!).With("path", paths.Of(each.Uri))),
        .. change.Reset == true ? [JsonObject.Of(("reset", true))] : Array.Empty<JsonObject>(),
    ];
}
