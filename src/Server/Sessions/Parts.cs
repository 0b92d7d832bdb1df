namespace Wsd.Server.Sessions;

/// <summary>What the features keep for a session or a workspace. Each part is made when it is first needed, and ends with its owner.</summary>
internal sealed class Parts : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<object> parts = [];
    private bool isDisposed;

    /// <summary>The one part of a type.</summary>
    /// <exception cref="OperationCanceledException">The owner has ended, so nothing would release a new part.</exception>
    public T Get<T>(Func<T> create)
        where T : class
    {
        lock (gate)
        {
            if (Find<T>() is not { } part)
            {
                parts.Add(part = isDisposed ? throw new OperationCanceledException() : create());
            }

            return part;
        }
    }

    /// <summary>The same, if it has been made.</summary>
    public T? Find<T>()
        where T : class
    {
        lock (gate)
        {
            return parts.Find(part => part is T) as T;
        }
    }

    /// <summary>Last made, first released, since a part may stand on earlier ones.</summary>
    public void Dispose()
    {
        object[] made;
        lock (gate)
        {
            (made, isDisposed) = (isDisposed ? [] : [.. parts], true);
        }

        for (var i = made.Length - 1; i >= 0; i--)
        {
            (made[i] as IDisposable)?.Dispose();
        }
    }
}
