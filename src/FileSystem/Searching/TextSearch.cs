namespace Wsd.FileSystem.Searching;

/// <summary>Something to search.</summary>
public abstract class SearchedFile
{
    public abstract string RealPath { get; }

    /// <summary>The id of what it is in, unless its first bytes show another.</summary>
    public abstract string Encoding { get; }

    /// <summary>What an editor has instead of what is on the disk.</summary>
    public abstract string? OpenText { get; }
}

/// <summary>
/// One run of a query over many files, on a thread for each processor. Results come in
/// the order of the files, so a limit always cuts at the same place.
/// </summary>
/// <param name="found">Is given each file with matches, and says whether to go on.</param>
/// <param name="skipped">Is given each file that could not be searched, and the reason.</param>
public sealed class TextSearch<TFile>(TextQuery query, int limitPerFile, Func<TFile, FileMatches, bool> found, Action<TFile, string> skipped)
    where TFile : SearchedFile
{
    // Enough that threads seldom meet, and few enough that they end together.
    private const int BatchSize = 16;

    // While one thread is busy with a huge file, the others go on until this many texts wait for their turn.
    private const int MostWaiting = 256;

    private readonly object gate = new();
    private readonly Queue<Batch> underWay = [];
    private int waiting;
    private bool isOver;

    public async Task RunAsync(IEnumerable<TFile> files, CancellationToken cancellation)
    {
        using var batches = files.Chunk(BatchSize).GetEnumerator();

        // Threads of its own leave the pool to quick requests.
        await Task.WhenAll(Enumerable.Range(0, Math.Min(Environment.ProcessorCount, 12)).Select(_ =>
            Task.Factory.StartNew(() => Work(batches, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
    }

    private void Work(IEnumerator<TFile[]> batches, CancellationToken cancellation)
    {
        var scanner = new FileScanner(query, limitPerFile, cancellation);
        try
        {
            for (Batch? batch = null; (batch = Exchange(batch, batches)) is not null;)
            {
                foreach (var file in batch.Files)
                {
                    Search(file, scanner, batch.Reports);
                }
            }
        }
        catch
        {
            lock (gate)
            {
                isOver = true;
                Monitor.PulseAll(gate);
            }

            throw;
        }
    }

    private void Search(TFile file, FileScanner scanner, List<Func<bool>> reports)
    {
        try
        {
            if (scanner.Search(file) is { Count: > 0 } matches)
            {
                reports.Add(() => found(file, matches));
            }
        }
        catch (IOException e)
        {
            reports.Add(() =>
            {
                skipped(file, e.Message);
                return true;
            });
        }
    }

    /// <summary>Hands in a batch, reports all whose turn has come, and takes the next.</summary>
    private Batch? Exchange(Batch? done, IEnumerator<TFile[]> batches)
    {
        lock (gate)
        {
            done?.IsDone = true;
            waiting += done?.Reports.Count ?? 0;
            while (underWay.TryPeek(out var first) && first.IsDone)
            {
                waiting -= underWay.Dequeue().Reports.Count;
                isOver = isOver || !first.Reports.TrueForAll(report => report());
                Monitor.PulseAll(gate);
            }

            while (waiting > MostWaiting && !isOver)
            {
                Monitor.Wait(gate);
            }

            if (isOver || !batches.MoveNext())
            {
                return null;
            }

            var next = new Batch(batches.Current);
            underWay.Enqueue(next);
            return next;
        }
    }

    private sealed class Batch(TFile[] files)
    {
        public TFile[] Files => files;

        public List<Func<bool>> Reports { get; } = [];

        public bool IsDone { get; set; }
    }
}
