using System.Net.Sockets;
using Serilog;
using Wsd.Server.Startup;

namespace Wsd.Server.Daemon;

/// <summary>Takes clients until it is disposed, and serves each on a thread of its own, where it can hold up no other.</summary>
internal sealed class Accepting : IDisposable
{
    private static readonly TimeSpan Respite = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource stop = new();
    private readonly Task loop;

    public Accepting(Func<CancellationToken, Task<Stream>> accept, Action<Stream> serve, ILogger log) => loop = RunAsync(accept, serve, log);

    public void Dispose()
    {
        stop.Cancel();
        loop.Wait();
        stop.Dispose();
    }

    private static void Serve(Stream client, Action<Stream> serve, ILogger log)
    {
        try
        {
            using (client)
            {
                serve(client);
            }
        }
        catch (Exception e) when (e is IOException or ObjectDisposedException)
        {
            log.Debug("A client left before it had said who it is");
        }
        catch (Exception e)
        {
            log.Bug("Serving a client", e);
        }
    }

    private async Task RunAsync(Func<CancellationToken, Task<Stream>> accept, Action<Stream> serve, ILogger log)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                var client = await accept(stop.Token);
                new Thread(() => Serve(client, serve, log)) { IsBackground = true, Name = "client" }.Start();
            }
            catch (Exception e) when (e is SocketException or IOException or OutOfMemoryException)
            {
                // Out of descriptors or threads, which the next client to leave will mend.
                log.Warning("Could not take a client: {Reason}", e.Message);
                await Task.Delay(Respite);
            }
            catch (OperationCanceledException)
            {
                return;
            }
        }
    }
}
