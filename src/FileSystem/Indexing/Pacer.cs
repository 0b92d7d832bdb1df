using System.Diagnostics;

namespace Wsd.FileSystem.Indexing;

/// <summary>
/// Decides when changes go out: the first after quiet at once, and then at growing intervals while they keep
/// coming. It has a thread only meanwhile, because a timer cannot keep to a millisecond.
/// </summary>
/// <param name="tryPublish">Publishes what has changed. If it is told that it may, it declines in the middle of a save.</param>
internal sealed class Pacer(Func<bool, bool> tryPublish)
{
    private const int LongestSaveMilliseconds = 100;
    private const int FirstIntervalMilliseconds = 25;
    private const int LastIntervalMilliseconds = 200;

    // Enough for a program to finish the few calls that make up one change.
    private static readonly TimeSpan Grace = TimeSpan.FromMicroseconds(700);

    private readonly object gate = new();
    private long stirredAt;
    private bool isStirred;
    private bool isRunning;

    public void Stir()
    {
        lock (gate)
        {
            (stirredAt, isStirred) = (isStirred ? stirredAt : Stopwatch.GetTimestamp(), true);
            Monitor.Pulse(gate);
            if (!isRunning)
            {
                isRunning = true;
                new Thread(Run) { IsBackground = true, Name = "file events" }.Start();
            }
        }
    }

    private void Run()
    {
        for (var interval = FirstIntervalMilliseconds; GoesOn(); interval = Math.Min(2 * interval, LastIntervalMilliseconds))
        {
            var started = Stopwatch.GetTimestamp();
            for (int left; ; AwaitStir(left))
            {
                while (Stopwatch.GetElapsedTime(Volatile.Read(ref stirredAt)) < Grace)
                {
                    Thread.Yield();
                }

                lock (gate)
                {
                    isStirred = false;
                }

                left = LongestSaveMilliseconds - (int)Stopwatch.GetElapsedTime(started).TotalMilliseconds;
                if (tryPublish(left > 0))
                {
                    break;
                }
            }

            Thread.Sleep(interval);
        }
    }

    private bool GoesOn()
    {
        lock (gate)
        {
            return isRunning = isStirred;
        }
    }

    private void AwaitStir(int milliseconds)
    {
        lock (gate)
        {
            if (!isStirred)
            {
                Monitor.Wait(gate, milliseconds);
            }
        }
    }
}
