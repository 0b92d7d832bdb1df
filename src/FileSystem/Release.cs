namespace Wsd.FileSystem;

/// <summary>Undoes a registration, once.</summary>
public sealed class Release(Action undo) : IDisposable
{
    private Action? pending = undo;

    public void Dispose() => Interlocked.Exchange(ref pending, null)?.Invoke();
}
