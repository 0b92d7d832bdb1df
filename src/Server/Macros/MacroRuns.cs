using System.Collections.Concurrent;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.Server.Commands;
using Wsd.Server.Documents;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using Wsd.Server.Reviewing;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Macros;

/// <summary>Runs one session's macros. Each has a process of its own, so that ending one ends no other.</summary>
internal sealed class MacroRuns(Session session) : IDisposable
{
    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<string, MacroRun> runs = [];

    // The processes of persistent macros by path, and those of named contexts.
    private readonly Dictionary<string, Script> kept = [];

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
        var timeout = p.Timeout is { } seconds ? seconds is > 0 and < 2_000_000 ? TimeSpan.FromSeconds(seconds) : throw new WsdException(ErrorCode.InvalidParams, "The timeout must be a number of seconds above 0.") : (TimeSpan?)null;
        var macro = Macro.Of(call, p);
        var code = new MacroCode(macro.IsTypeScript ? await Transpiler.RunAsync(call, macro) : macro.Source, keepsAll: p.Context is not null, macro.PlaceOf);
        var run = Start(call, p, macro, code, isStartup);
        var script = run.Script;
        run.Held.Add(timeout is null ? null : TimeProvider.System.CreateTimer(_ => run.StopAsync(ErrorCode.TimedOut, $"was stopped: it ran past its timeout of {p.Timeout} s"), null, timeout.Value, Timeout.InfiniteTimeSpan));
        using var cancelling = call.Cancellation.Register(() => run.StopAsync());
        var lives = false;
        Recorder? recorder = null;
        try
        {
            recorder = RecorderOf(script);
            macro.Options.WarningsFor(macro.Path).ToList().ForEach(warning => script.Window.Print(Loudness.Warning, warning));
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
            await (lives ? Task.CompletedTask : run.FinishAsync());
            _ = lives ? MournAsync(run) : null;
        }
    }

    /// <summary>Forgets the globals of the persistent macros and contexts that a test picks.</summary>
    public async Task ResetAsync(Func<string, bool> picks)
    {
        List<Script> scripts;
        lock (gate)
        {
            scripts = [.. kept.Keys.Where(picks).ToList().Select(key => kept.Remove(key, out var script) ? script : null).OfType<Script>()];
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
        var parts = run.Script.Caller.Parts;
        if (macro.Options is { IsRetained: false, IsPersistent: false } && p.Context is null && (parts.Find<ScriptProviders>()?.IsEmpty == false || parts.Find<Registrations>()?.All.Count > 0))
        {
            run.Script.Window.Print(Loudness.Warning, $"{macro.Name} has ended, and what it registered with it. '// @macro: retained' keeps it running.");
        }
    }

    private MacroRun Start(Call call, RunMacroParams p, Macro macro, MacroCode code, bool isStartup)
    {
        var files = new RunFiles(call.Snapshot);
        lock (gate)
        {
            // Each editor has its own startup macros, as each window of VS Code has.
            var only = macro is { Options.IsSingleton: true, Uri: { } uri } ? files.TryLock(uri) : null;
            if (macro is { Options.IsSingleton: true, Uri: not null } && (All.Any(other => macro.Uri.Equals(other.Info.Uri)) || (only is null && !isStartup)))
            {
                only?.Dispose();
                throw new WsdException(ErrorCode.Conflict, $"{macro.Path}: this macro is a singleton, and is running already. 'wsd macro stop' stops it.");
            }

            try
            {
                var key = p.DryRun == true ? null : p.Context ?? (macro.Options.IsPersistent ? macro.Path : null);
                var script = ScriptFor(call, p, macro, code, key);
                var id = $"{Path.GetFileNameWithoutExtension(macro.Name)}@{Guid.NewGuid().ToString("N")[..6]}";
                var info = new RunInfo(id, script.Engine, macro.Options.IsRetained && p.DryRun != true, Environment.ProcessId, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), macro.Uri);
                var run = new MacroRun(info, script, keepsScript: key is not null);
                run.Held.AddRange([only, files.Announce(info, () => run.StopAsync()), new Release(() => runs.TryRemove(id, out _))]);
                return runs[id] = run;
            }
            catch
            {
                only?.Dispose();
                throw;
            }
        }
    }

    private Script ScriptFor(Call call, RunMacroParams p, Macro macro, MacroCode code, string? key)
    {
        var engine = p.Runtime ?? new ScriptRuntime(call.View).Chosen ?? (code.ModuleForNode(call.Installation.Disk, Path.GetDirectoryName(macro.Path)!) is null ? Engine.Embedded : Engine.Node);
        var script = key is not null && kept.GetValueOrDefault(key) is { IsAlive: true } known && (known.Engine == engine || p.Context is not null) ? known : new(session, macro.Name, engine, p.DryRun == true);
        if (key is not null)
        {
            _ = kept.GetValueOrDefault(key) is { } old && old != script ? Task.Run(old.Dispose) : null;
            kept[key] = script;
        }

        script.Locate = macro.Locate;
        return script;
    }
}
