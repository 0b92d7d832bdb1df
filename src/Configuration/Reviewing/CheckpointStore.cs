using System.Globalization;
using System.Text;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Providers;

namespace Wsd.Configuration.Reviewing;

/// <summary>
/// A workspace's checkpoints. Each is a numbered folder of <see cref="StepFile"/>s that comes and goes by one rename,
/// so processes need no lock, and a kill leaves no half of one.
/// </summary>
public sealed class CheckpointStore(Snapshot snapshot)
{
    public const int MostCheckpoints = 100;
    public const int MostBytes = 256 * Limits.MiB;

    private const string Passing = ".tmp";

    // By then, whoever was writing or removing a folder has been killed.
    private static readonly TimeSpan Abandoned = TimeSpan.FromHours(1);

    private readonly string home = Path.Join(snapshot.Installation.StateFolder, "checkpoints", Reading.EtagOf(Encoding.UTF8.GetBytes(snapshot.Key)));

    internal Disk Disk => snapshot.Installation.Disk;

    /// <summary>The newest first.</summary>
    private List<string> Ids => [.. Disk.List(home).Select(entry => entry.Name).Where(name => $"{NumberOf(name)}" == name).OrderByDescending(NumberOf)];

    /// <summary>The newest first, without those that cannot be used.</summary>
    public IEnumerable<Checkpoint> List(List<string> warnings)
    {
        foreach (var id in Ids)
        {
            var (checkpoint, refusal) = Read(id);
            if (refusal is not null)
            {
                warnings.Add(refusal.Message);
            }

            if (checkpoint is not null)
            {
                yield return checkpoint;
            }
        }
    }

    /// <param name="id">Null for the newest.</param>
    /// <exception cref="WsdException">There is none such, or it cannot be used.</exception>
    public Checkpoint Get(string? id)
    {
        var (checkpoint, refusal) = Ids.Find(known => known == (id ?? known)) is { } found ? Read(found) : default;
        return checkpoint ?? throw refusal
            ?? new(
                ErrorCode.NotFound,
                id is null
                    ? "This workspace has no checkpoints."
                    : $"There is no checkpoint '{id}'. Only the latest are kept, and 'wsd checkpoint list' shows them.");
    }

    internal string FolderOf(string id) => Path.Join(home, id);

    /// <summary>Has the first step written, and gives the checkpoint the next free number.</summary>
    internal string Add(Action<StepFile> write) => Disk.Changing(home, () =>
    {
        // The copies may be of files that are for the owner's eyes only.
        var draft = PassingName();
        Disk.MakePrivateFolder(home);
        write(new(Disk, draft, 1));
        while (true)
        {
            var id = $"{Disk.List(home).Max(entry => (long?)NumberOf(entry.Name.Split('.')[0])) + 1}";
            try
            {
                Disk.Files.Directory.Move(draft, FolderOf(id));
                return id;
            }
            catch (IOException) when (Path.Exists(FolderOf(id)))
            {
                // Another process has just taken that number.
            }
        }
    });

    /// <summary>Removes the oldest, until the rest are within the limits.</summary>
    /// <param name="growth">What the checkpoint that is being written may still add.</param>
    internal void Prune(string spared, long growth)
    {
        var total = growth;
        foreach (var (index, id) in Ids.Index())
        {
            total += Tidying(() => Disk.List(FolderOf(id)).OfType<FileInfo>().Sum(file => file.Length));
            if ((index >= MostCheckpoints || total > MostBytes) && id != spared && Read(id).Refusal is null)
            {
                Remove(id);
            }
        }

        foreach (var left in Disk.List(home).Where(entry => entry.Extension == Passing && entry.LastWriteTimeUtc < DateTime.UtcNow - Abandoned))
        {
            Remove(left.Name);
        }
    }

    internal void Remove(string id) => Tidying(() =>
    {
        var leaving = PassingName();
        Disk.Files.Directory.Move(FolderOf(id), leaving);
        Disk.Files.Directory.Delete(leaving, recursive: true);
        return true;
    });

    private static long NumberOf(string name) => long.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    /// <summary>Another process may be doing the same, and what fails now is tried again with the next checkpoint.</summary>
    private static T? Tidying<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private int StepsIn(string id) => Disk.List(FolderOf(id)).Count(entry => entry.Extension == ".json");

    private string PassingName() => Path.Join(home, $"new-{Guid.NewGuid():N}{Passing}");

    private (Checkpoint? Checkpoint, WsdException? Refusal) Read(string id)
    {
        var (problems, count) = (new List<Problem>(), StepsIn(id));
        var steps = Enumerable.Range(1, Math.Max(1, count)).Select(number => new StepFile(Disk, FolderOf(id), number).Read(problems)).ToList();
        if (steps.TrueForAll(step => step is not null))
        {
            var entries = steps.SelectMany(step => step!.Value.Changes).GroupBy(change => change.Uri)
                .Select(changes => new CheckpointEntry(changes.Key, [.. changes]));
            return (new(id, steps[0]!.Value.Label, steps[0]!.Value.Time, [.. entries.OrderBy(entry => entry.Uri.Path, StringComparer.Ordinal)]), null);
        }

        if (StepsIn(id) != count)
        {
            // Its writer has just withdrawn a step, or it has been removed.
            return Read(id);
        }

        if (problems.Find(problem => problem.Rule == Rule.Unreadable && problem.Severity == Severity.Error) is { } unreadable)
        {
            return (null, new(ErrorCode.UnsupportedVersion, $"{unreadable}"));
        }

        var aside = $"{FolderOf(id)}.damaged-{DateTime.UtcNow.ToString("yyyyMMdd-HHmmss-fff", CultureInfo.InvariantCulture)}";
        Tidying(() =>
        {
            Disk.Files.Directory.Move(FolderOf(id), aside);
            return true;
        });
        return (null, Path.Exists(aside) || Path.Exists(FolderOf(id))
            ? new(ErrorCode.IoError, $"Checkpoint {id} is damaged, and is set aside as {(Path.Exists(aside) ? aside : FolderOf(id))}.")
            : null);
    }
}
