using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Settings;
using Wsd.Extensions.Hosting;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Hosting;

/// <summary>
/// Runs one session's extensions, as each window of VS Code has its own. It remembers which events have happened, and keeps
/// those extensions running that wait for one and may run. So starting, enabling, updating and restarting are all one thing.
/// </summary>
internal sealed class ExtensionHost(Session session) : IDisposable
{
    /// <summary>How long a request waits for extensions that it can do without.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private const int MostRestarts = 3;

    private static readonly TimeSpan CrashMemory = TimeSpan.FromMinutes(5);

    // What may run is decided under this, by the settings as they are then. So no start can overtake the review that would have ended it.
    private readonly Lock gate = new();
    private readonly Dictionary<string, HostedExtension> started = new(ExtensionCode.IdComparer);
    private readonly HashSet<string> happened = [];
    private readonly List<(string Name, long When)> crashes = [];
    private Task retiring = Task.CompletedTask;
    private bool isDisposed;

    public static CodeSet CodeOf(SettingsView view) => CodeSet.Of(view.Snapshot.Installation.Contributions);

    public static HostedExtension? Find(Session session, string id) => session.Parts.Find<ExtensionHost>()?.Find(id);

    /// <summary>Ends when the extensions that wait for an event are active or have failed. One that is the caller is not waited for.</summary>
    public static Task FireAsync(Call call, string activationEvent)
    {
        if (!CodeOf(call.View).WaitingFor(activationEvent).Any() || call.Session.Reach != Reach.Everywhere || call.Caller.Rehearsal is not null)
        {
            return Task.CompletedTask;
        }

        // Made first, so that it ends last, and extensions have their chance to deactivate.
        _ = RunningScripts.Of(call.Session);
        var caller = call.Caller.Parts.Find<ExtensionProcess>();
        return call.Session.Parts.Get(() => new ExtensionHost(call.Session)).StartAsync(activationEvent, caller);
    }

    /// <summary>Why a command that an extension declares has not been registered.</summary>
    public static WsdException WhyMissing(Call call, Contribution extension, string command) => new ExtensionCode(extension).Refusal(call.View) is { } refusal
        ? new(refusal.Code, $"'{command}' cannot be run. {refusal.Message}")
        : Find(call.Session, extension.ExtensionId)?.Activation.Error is { } error ? new(ErrorCode.ScriptFailed, $"'{command}' cannot be run. {error}")
        : new(ErrorCode.Unavailable, $"{extension.ExtensionId} declares '{command}', and has not registered it.");

    /// <summary>Ends the extensions that are gone or may no longer run, and starts any that should be running.</summary>
    public void Review()
    {
        lock (gate)
        {
            var view = session.View;
            var all = CodeOf(view);
            foreach (var stale in started.Values.Where(each => all.Find(each.Code.Id) is not { } now || !each.Code.IsSame(now) || now.Refusal(view) is not null)
                .ToList())
            {
                Forget(stale);
            }

            foreach (var code in all.All.Where(code => code.Refusal(view) is null))
            {
                if (code.Events.FirstOrDefault(happened.Contains) is { } activationEvent)
                {
                    Start(view, code, activationEvent, guestOf: null);
                }
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            started.Values.ToList().ForEach(Forget);
        }

        retiring.Wait();
    }

    private HostedExtension? Find(string id)
    {
        lock (gate)
        {
            return started.GetValueOrDefault(id);
        }
    }

    private Task StartAsync(string activationEvent, ExtensionProcess? caller)
    {
        lock (gate)
        {
            happened.Add(activationEvent);
            var guestOf = activationEvent.StartsWith(ExtensionCode.ByName, StringComparison.Ordinal) ? caller : null;
            var view = session.View;
            var others = CodeOf(view).WaitingFor(activationEvent)
                .Where(code => code.Refusal(view) is null && (guestOf is not null || caller is null || Find(code.Id)?.Process != caller));
            return Task.WhenAll([.. others.Select(code => Start(view, code, activationEvent, guestOf).Settled)]);
        }
    }

    /// <param name="guestOf">The process that asked for it, and will want its exports.</param>
    private HostedExtension Start(SettingsView view, ExtensionCode code, string activationEvent, ExtensionProcess? guestOf)
    {
        if (!started.TryGetValue(code.Id, out var extension))
        {
            started[code.Id] = extension = new(code, activationEvent, view.Snapshot.Installation);
            var before = retiring;
            _ = Task.Run(() => ActivateAsync(view, extension, guestOf, before));
        }

        return extension;
    }

    /// <param name="before">The end of its last process, which has the same commands.</param>
    private async Task ActivateAsync(SettingsView view, HostedExtension extension, ExtensionProcess? guestOf, Task before)
    {
        try
        {
            await before;
            await ActivateDependenciesAsync(view, extension.Code, guestOf);
            extension.Settle(await Place(view, extension, guestOf).ActivateAsync(extension.Code), error: null);
        }
        catch (WsdException e) when (extension.Process?.Script.IsAlive != false)
        {
            extension.Settle(null, $"{extension.Code.Id} could not be activated: {e.Message}");
            new ScriptWindow(session, extension.Code.Id).Print(Loudness.Warning, extension.Activation.Error!);
            lock (gate)
            {
                Retire(extension.Process is { IsOfNoUse: true } process ? process : null);
            }
        }
        catch (Exception e)
        {
            extension.Settle(null, e.Message);
        }
    }

    private async Task ActivateDependenciesAsync(SettingsView view, ExtensionCode code, ExtensionProcess? guestOf)
    {
        if (CodeOf(view).IsCircular(code))
        {
            throw new WsdException(ErrorCode.ScriptFailed, "Its dependencies lead back to itself.");
        }

        foreach (var id in code.Dependencies)
        {
            var dependency = StartDependency(id, guestOf);
            await (dependency?.Settled ?? Task.CompletedTask);
            if (dependency?.Activation.Error is { } error)
            {
                throw new WsdException(ErrorCode.ScriptFailed, error);
            }
        }
    }

    /// <summary>Null if it has no code.</summary>
    private HostedExtension? StartDependency(string id, ExtensionProcess? guestOf)
    {
        lock (gate)
        {
            var view = session.View;
            var needed = CodeOf(view).Find(id) ?? throw new WsdException(ErrorCode.NotFound, $"It needs {id}, which is not installed or not enabled.");
            return needed.Main is null ? null
                : needed.Refusal(view) is { } refusal ? throw refusal
                : Start(view, needed, ExtensionCode.ByName + needed.Id, guestOf);
        }
    }

    private ExtensionProcess Place(SettingsView view, HostedExtension extension, ExtensionProcess? guestOf)
    {
        lock (gate)
        {
            if (isDisposed || Find(extension.Code.Id) != extension)
            {
                throw new OperationCanceledException($"{extension.Code.Id} was stopped as it started.");
            }

            var shared = CodeOf(view).GroupOf(extension.Code)
                .Select(member => Find(member.Id)?.Process)
                .Append(guestOf)
                .FirstOrDefault(known => known is { IsRetired: false, Script.IsAlive: true });
            var process = extension.Process = shared ?? new(session, extension.Code.Id);
            process.Add(extension);
            if (shared is null)
            {
                _ = Task.Run(() => RestartAfterCrashAsync(process));
            }

            return process;
        }
    }

    private async Task RestartAfterCrashAsync(ExtensionProcess process)
    {
        var script = process.Script;
        await script.Ended;
        bool isRestarted;
        lock (gate)
        {
            if (process.IsRetired || isDisposed)
            {
                return;
            }

            crashes.RemoveAll(crash => TimeProvider.System.GetElapsedTime(crash.When) > CrashMemory);
            crashes.Add((script.Name, TimeProvider.System.GetTimestamp()));
            isRestarted = crashes.Count(crash => crash.Name == script.Name) <= MostRestarts;
            if (isRestarted)
            {
                script.Window.Print(Loudness.Warning, $"{script.Epitaph} It is restarted.");
                Forget(process.Hosted[0]);
            }
        }

        if (isRestarted)
        {
            Review();
            return;
        }

        var epitaph = $"{script.Epitaph} It was restarted {MostRestarts} times in {CrashMemory.TotalMinutes} minutes, and now stays off.";
        foreach (var extension in process.Hosted)
        {
            extension.Settle(null, epitaph);
        }

        script.Window.Show(Loudness.Error, epitaph);
    }

    /// <summary>Code cannot be unloaded, so its whole process ends. Those in it that should go on are started anew.</summary>
    private void Forget(HostedExtension extension)
    {
        foreach (var each in (extension.Process?.Hosted ?? [extension]).Where(each => Find(each.Code.Id) == each))
        {
            started.Remove(each.Code.Id);
        }

        Retire(extension.Process);
    }

    private void Retire(ExtensionProcess? process)
    {
        if (process is { IsRetired: false })
        {
            retiring = Task.WhenAll(retiring, process.RetireAsync());
        }
    }
}
