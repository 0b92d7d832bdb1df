namespace Wsd.Configuration.Sources;

/// <summary>Values that are worked out once for each key, on whichever thread asks first.</summary>
internal sealed class Memo<T>(IEqualityComparer<string>? comparer = null)
    where T : class
{
    private readonly Dictionary<string, T> values = new(comparer);
    private readonly Lock gate = new();

    public IReadOnlyList<T> Values
    {
        get
        {
            lock (gate)
            {
                return [.. values.Values];
            }
        }
    }

    public T? Find(string key)
    {
        lock (gate)
        {
            return values.TryGetValue(key, out var known) ? known : null;
        }
    }

    /// <summary>If two threads race, both work the value out and both get the one that was stored first.</summary>
    public T GetOrAdd(string key, Func<T> create)
    {
        if (Find(key) is { } known)
        {
            return known;
        }

        var value = create();
        lock (gate)
        {
            return values.TryAdd(key, value) ? value : values[key];
        }
    }
}
