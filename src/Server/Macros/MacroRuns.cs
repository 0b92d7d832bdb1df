using System.Collections.Concurrent;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Documents;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using Wsd.Server.Reviewing;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Macros;

/// <summary>Runs one session's macros. Each has a process of its own, so that ending one ends no other.</summary>
internal sealed class MacroRuns : IDisposable
{
    private const int MostSeconds = 2_000_000;

    private readonly Session session;
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, MacroRun> runs = [];

    // The processes of persistent macros by path, and those of named contexts.
    private readonly Dictionary<string, Kept> kept = [];

    private MacroRuns(Session session)
    {
        this.session = session;
        session.Changed += () => Task.Run(StopUntrustedAsync);
    }

    public ICollection<MacroRun> All => runs.Values;

    public static MacroRuns Of(Session session)
    {
        // Made first, so that it ends last, and macros have their chance to end by themselves.
        _ = RunningScripts.Of(session);
        return session.Parts.Get(() => new MacroRuns(session));
    }

    /// <summary>The result comes when the last statement has one. A retained macro lives on after that.</summary>
    public async Task<(RunMacroResult Result, MacroRun Run)> RunAsync(Call call, RunMacroParams p, bool isStartup = false)
    {
        if (p.Timeout is not (null or (> 0 and < MostSeconds)))
        {
            throw new WsdException(ErrorCode.InvalidParams, "The timeout must be a number of seconds above 0.");
        }

        var macro = Macro.Of(call, p);
        if (macro.Options.IsRetained)
        {
            // It has to end with the workspace's trust, even in a command.
            session.EnsureFollowing();
        }

        var code = new MacroCode(
            macro.IsTypeScript ? await Transpiler.RunAsync(call, macro, p.Runtime) : macro.Source, keepsAll: p.Context is not null, macro.PlaceOf);
        var run = Start(call, p, macro, code, isStartup);
        var script = run.Script;
        using var cancelling = call.Cancellation.Register(() => run.StopAsync());
        var lives = false;
        Recorder? recorder = null;
        try
        {
            recorder = RecorderOf(script);
            foreach (var warning in macro.Options.WarningsFor(macro.Path))
            {
                script.Window.Print(Loudness.Warning, warning);
            }

            var editor = p.Document is not null ? new ActiveEditor(p.Document, p.Selections).ToJson() : null;
            var order = JsonObject.Of(
                ("runId", run.Info.Id), ("code", code.Text), ("filename", macro.Path), ("uri", JsonString.Of(macro.Uri?.ToString())), ("editor", editor),
                ("isStartup", isStartup), ("isRetained", run.Info.Retained), ("wantsText", p.Context is not null));
            var answer = await AskAsync(run, order);
            call.Cancellation.ThrowIfCancellationRequested();
            lives = run.Interruption is { } interruption ? throw interruption : run.Info.Retained && script.ExitCode is null;
            WarnOfLoss(run, macro, p);
            var diff = script.Caller.Rehearsal is { } change ? await new Patch(call).OfAsync(change) : null;
            return (new(run.Info.Id, lives, answer["value"], answer["text"]?.AsString, diff, recorder.Checkpoint), run);
        }
        finally
        {
            recorder?.End();
            if (lives)
            {
                _ = MournAsync(run);
            }
            else
            {
                await run.FinishAsync();
            }
        }
    }

    /// <summary>Forgets the globals of the persistent macros and contexts that a test picks.</summary>
    public async Task ResetAsync(Func<string, bool> picks)
    {
        List<Script> scripts;
        lock (gate)
        {
            var keys = kept.Keys.Where(picks).ToList();
            scripts = keys.ConvertAll(key => kept[key].Script);
            keys.ForEach(key => kept.Remove(key));
        }

        await Task.WhenAll(All.Where(run => scripts.Contains(run.Script)).Select(run => run.StopAsync()));
        scripts.ForEach(script => script.Dispose());
        await Task.WhenAll(scripts.Select(script => script.Ended));
    }

    public void Dispose() => Task.WhenAll(All.Select(run => run.StopAsync())).Wait();

    private static Recorder RecorderOf(Script script)
    {
        var recorder = new Recorder($"macro {script.Name}") { Warn = warning => script.Window.Print(Loudness.Warning, warning) };
        try
        {
            return script.Caller.Parts.Get(() => recorder).Begin();
        }
        catch (OperationCanceledException)
        {
            // The script has ended already, and asking it says why.
            return recorder;
        }
    }

    private static async Task<JsonValue> AskAsync(MacroRun run, JsonObject order)
    {
        try
        {
            return await run.Script.AskAsync("script/run", order, CancellationToken.None);
        }
        catch (WsdException) when (run.Interruption is not null || run.Script.ExitCode == 0)
        {
            return JsonObject.Empty;
        }
    }

    /// <summary>Nobody waits for a retained macro, so the user is told if it dies.</summary>
    private static async Task MournAsync(MacroRun run)
    {
        await Task.WhenAny(run.Script.Ended, run.Ended);
        if (run.Interruption is null && run.Script.ExitCode != 0)
        {
            run.Script.Window.Show(Loudness.Error, run.Script.Epitaph);
        }

        await run.FinishAsync();
    }

    private static void WarnOfLoss(MacroRun run, Macro macro, RunMacroParams p)
    {
        if (macro.Options is { IsRetained: false, IsPersistent: false } && p.Context is null && run.Script.HasRegistered)
        {
            run.Script.Window.Print(Loudness.Warning, $"{macro.Name} has ended, and what it registered with it. '// @macro: retained' keeps it running.");
        }
    }

    private static ITimer? DeadlineOf(MacroRun run, double? timeout) => timeout is not { } seconds ? null : TimeProvider.System.CreateTimer(
        _ => run.StopAsync(ErrorCode.TimedOut, $"was stopped: it ran past its timeout of {seconds} s"),
        null,
        TimeSpan.FromSeconds(seconds),
        Timeout.InfiniteTimeSpan);

    /// <summary>A workspace's code ends with its trust. That includes the timers and listeners that a persistent macro has left.</summary>
    private async Task StopUntrustedAsync()
    {
        const string Reason = "was stopped: the workspace is no longer trusted";
        var snapshot = session.View.Snapshot;
        List<MacroRun> barred;
        lock (gate)
        {
            barred = [.. All.Where(run => IsBarred(run.Info.Uri))];
        }

        // Any other run says so to the one who waits for it.
        foreach (var run in barred.Where(run => run is { Info.Retained: true, Interruption: null }))
        {
            run.Script.Window.Print(Loudness.Warning, $"{run.Script.Name} {Reason}.");
        }

        await Task.WhenAll([.. barred.Select(run => run.StopAsync(ErrorCode.Stopped, Reason)), ResetAsync(key => IsBarred(kept[key].Macro))]);

        bool IsBarred(ResourceUri? macro) => macro is not null && !Macro.MayRun(snapshot, macro);
    }

    private MacroRun Start(Call call, RunMacroParams p, Macro macro, MacroCode code, bool isStartup)
    {
        var files = new RunFiles(call.Snapshot);
        lock (gate)
        {
            // Trust may have gone while it was compiled.
            Macro.RequireTrust(session.View.Snapshot, macro.Uri);
            var only = macro is { Options.IsSingleton: true, Uri: { } uri } ? LockSingleton(files, uri, isStartup) : null;
            try
            {
                var key = p.DryRun == true ? null : p.Context ?? (macro.Options.IsPersistent ? macro.Path : null);
                var script = ScriptFor(call, p, macro, code, key);
                var id = $"{Path.GetFileNameWithoutExtension(macro.Name)}@{Random.Shared.Next(1 << 24):x6}";
                var info = new RunInfo(
                    id,
                    script.Engine,
                    macro.Options.IsRetained && p.DryRun != true,
                    Environment.ProcessId,
                    DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
                    macro.Uri);
                var run = runs[id] = new(info, script, keepsScript: key is not null);
                run.Hold(only, files.Announce(info, () => run.StopAsync()), new Release(() => runs.TryRemove(id, out _)));
                run.Hold(DeadlineOf(run, p.Timeout));
                return run;
            }
            catch
            {
                only?.Dispose();
                throw;
            }
        }
    }

    /// <param name="isStartup">Each editor has its own startup macros, as each window of VS Code has, so another's run is no obstacle.</param>
    private IDisposable? LockSingleton(RunFiles files, ResourceUri macro, bool isStartup)
    {
        if (!All.Any(other => macro.Equals(other.Info.Uri)) && files.TryLock(macro) is var only && (only is not null || isStartup))
        {
            return only;
        }

        throw new WsdException(ErrorCode.Conflict, $"{macro.LocalPath}: this macro is a singleton, and is running already. 'wsd macro stop' stops it.");
    }

    private Script ScriptFor(Call call, RunMacroParams p, Macro macro, MacroCode code, string? key)
    {
        var engine = p.Runtime ?? new ScriptRuntime(call.View).Chosen
            ?? (code.ModuleForNode(call.Installation.Disk, Path.GetDirectoryName(macro.Path)!) is null ? Engine.Embedded : Engine.Node);
        var known = key is null ? null : kept.GetValueOrDefault(key)?.Script;
        var script = known is { IsAlive: true } && (known.Engine == engine || p.Context is not null)
            ? known
            : new(session, macro.Name, engine, p.DryRun == true);
        if (known is not null && known != script)
        {
            _ = Task.Run(known.Dispose);
        }

        if (key is not null)
        {
            kept[key] = new(script, macro.Uri);
        }

        script.Locate = stack => macro.Locate(stack, code);
        return script;
    }

    private sealed record Kept(Script Script, ResourceUri? Macro);
}
