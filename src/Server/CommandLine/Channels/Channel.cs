using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine.Channels;

/// <summary>A command's session, wherever it is. Its results and its refusals are the same in the daemon as in this process.</summary>
internal abstract class Channel : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Action<string>> listeners = [];
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <exception cref="FileSystem.WsdException">The method refuses, or the daemon has gone.</exception>
    public abstract TResult Call<TParams, TResult>(Method<TParams, TResult> method, TParams parameters, CancellationToken cancellation = default)
        where TParams : class
        where TResult : class;

    /// <summary>Hears a notification from now on: on another thread, one at a time, in order. The listener must not call a method.</summary>
    public void On<TParams>(Notification<TParams> notification, Action<TParams> heard)
        where TParams : class
    {
        lock (gate)
        {
            listeners[notification.Name] = json => heard(Read<TParams>(json));
        }
    }

    /// <summary>Goes on hearing until it is cancelled. It throws what a listener threw, or that the daemon has gone.</summary>
    public void Listen(CancellationToken cancellation)
    {
        using var stop = cancellation.Register(() => ended.TrySetResult());
        ended.Task.GetAwaiter().GetResult();
    }

    public abstract void Dispose();

    protected static T Read<T>(string json) => (T)ProtocolJson.ReadParams(json, typeof(T));

    protected void Fail(Exception cause) => ended.TrySetException(cause);

    protected void Hear(string method, string parameters)
    {
        try
        {
            lock (gate)
            {
                listeners.GetValueOrDefault(method)?.Invoke(parameters);
            }
        }
        catch (Exception e)
        {
            Fail(e);
        }
    }
}
