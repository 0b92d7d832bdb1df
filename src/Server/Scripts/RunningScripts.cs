using System.Collections.Immutable;
using Wsd.Server.Sessions;

namespace Wsd.Server.Scripts;

/// <summary>The scripts that run for one session. They end with it.</summary>
internal sealed class RunningScripts : IDisposable
{
    private ImmutableList<Script> all = [];
    private volatile bool isDisposed;

    /// <summary>The latest first.</summary>
    public IReadOnlyList<Script> All => all;

    public static RunningScripts Of(Session session) => session.Parts.Get(() => new RunningScripts());

    /// <summary>What each of a session's scripts has of some kind.</summary>
    public static IEnumerable<T> PartsOf<T>(Session session)
        where T : class => session.Parts.Find<RunningScripts>()?.All.Select(script => script.Caller.Parts.Find<T>()).OfType<T>() ?? [];

    public void Add(Script script)
    {
        ImmutableInterlocked.Update(ref all, list => list.Insert(0, script));
        if (isDisposed)
        {
            script.Dispose();
        }
    }

    public void Remove(Script script) => ImmutableInterlocked.Update(ref all, list => list.Remove(script));

    public void Dispose()
    {
        isDisposed = true;
        all.ForEach(script => script.Dispose());
    }
}
