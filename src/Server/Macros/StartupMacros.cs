using Wsd.Extensions.Macros;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Macros;

/// <summary>Runs each of <c>macros.startupMacros</c> once for a session: at its start, or when a setting or trust brings it later.</summary>
internal sealed class StartupMacros(Session session)
{
    // One that asks the user something, or never ends, must not keep commands from being listed.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly HashSet<ResourceUri> started = [];
    private Task first = Task.CompletedTask;

    public static void Follow(Session session)
    {
        if (session.Reach == Reach.Everywhere && session.Parts.Find<StartupMacros>() is null)
        {
            var startup = session.Parts.Get(() => new StartupMacros(session));
            session.Changed += () => Task.Run(startup.RunNewAsync);
            startup.first = Task.Run(() => startup.RunNewAsync().WaitAsync(Patience));
        }
    }

    /// <summary>Waits until those of the start have had time to register their commands.</summary>
    public static async Task SettledAsync(Session session, CancellationToken cancellation)
    {
        await (session.Parts.Find<StartupMacros>()?.first ?? Task.CompletedTask).WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
    }

    private Task RunNewAsync()
    {
        lock (started)
        {
            // Those that were stopped for want of trust start again with it.
            var call = new Call(session, CancellationToken.None);
            started.RemoveWhere(uri => !Macro.MayRun(call.Snapshot, uri));
            var fresh = new MacroLibrary(call.View).StartupMacros.Where(uri => Macro.MayRun(call.Snapshot, uri) && started.Add(uri));
            return Task.WhenAll([.. fresh.Select(uri => RunAsync(call, uri))]);
        }
    }

    private async Task RunAsync(Call call, ResourceUri macro)
    {
        try
        {
            await MacroRuns.Of(session).RunAsync(call, new(macro), isStartup: true);
        }
        catch (WsdException e) when (e.Code != ErrorCode.Stopped)
        {
            new ScriptWindow(session, macro.Name).Show(Loudness.Error, e.Message);
        }
    }
}
