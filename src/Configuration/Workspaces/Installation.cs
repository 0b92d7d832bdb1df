using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Languages;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Configuration.Workspaces;

/// <summary>What this machine brings to a workspace: the user's folders, and the extensions.</summary>
/// <param name="userDataFolder">Holds <c>User/settings.json</c> and the rest, as VS Code lays them out.</param>
/// <param name="contributions">The extensions that are enabled.</param>
public sealed class Installation(Disk disk, string userDataFolder, string stateFolder, IReadOnlyList<Contribution> contributions)
{
    public Disk Disk => disk;

    public string UserFolder { get; } = Path.Join(userDataFolder, "User");

    public string StateFolder => stateFolder;

    /// <summary>The extensions that are enabled.</summary>
    public IReadOnlyList<Contribution> Contributions { get; } = contributions;

    /// <summary>The extensions that are installed but not enabled.</summary>
    public IReadOnlyList<Contribution> Disabled { get; private init; } = [];

    /// <summary>All extensions, in order of id.</summary>
    public IEnumerable<Contribution> Installed => Contributions.Concat(Disabled).OrderBy(extension => extension.ExtensionId, StringComparer.OrdinalIgnoreCase);

    /// <summary>What is wrong in the extensions' manifests.</summary>
    public IReadOnlyList<Problem> Problems { get; private init; } = [];

    /// <summary>
    /// Is shown each snapshot of a <see cref="LiveWorkspace"/> without extensions, and
    /// gives the installation with them, or null if there are none.
    /// </summary>
    public Func<Snapshot, Installation?>? Equip { get; init; }

    public SettingsCatalogue Catalogue => field ??= new(Contributions) { Disabled = Disabled.Count == 0 ? null : new(() => new(Disabled)) };

    public LanguageTable Languages => field ??= new(Contributions);

    public Installation With(IReadOnlyList<Contribution> enabled, IReadOnlyList<Contribution> disabled, IReadOnlyList<Problem> problems) =>
        new(disk, userDataFolder, stateFolder, enabled) { Disabled = disabled, Problems = problems };

    /// <summary>The ids of the extensions that were installed, removed, replaced, enabled, disabled or allowed to run since another.</summary>
    public List<string> DifferencesFrom(Installation other) => other == this ? [] :
    [
        .. Unshared(Contributions, other.Contributions).Concat(Unshared(Disabled, other.Disabled))
            .Select(extension => extension.ExtensionId).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase),
    ];

    internal bool HasSameExtensions(Installation other) =>
        Contributions.SequenceEqual(other.Contributions) && Disabled.SequenceEqual(other.Disabled)
        && Problems.Select(problem => $"{problem}").SequenceEqual(other.Problems.Select(problem => $"{problem}"));

    private static IEnumerable<Contribution> Unshared(IReadOnlyList<Contribution> some, IReadOnlyList<Contribution> others) =>
        some.Except(others).Concat(others.Except(some));
}
