using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Languages;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Configuration.Workspaces;

/// <summary>What is the same for every workspace on this machine.</summary>
/// <param name="userDataFolder">Holds <c>User/settings.json</c> and the rest, as VS Code lays them out.</param>
public sealed class Installation(Disk disk, string userDataFolder, string stateFolder, IReadOnlyList<Contribution> contributions)
{
    public Disk Disk => disk;

    public string UserFolder { get; } = Path.Join(userDataFolder, "User");

    public string StateFolder => stateFolder;

    public IReadOnlyList<Contribution> Contributions { get; } = contributions;

    /// <summary>What is wrong in the extensions' manifests.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public SettingsCatalogue Catalogue { get; } = new(contributions);

    public LanguageTable Languages => field ??= new(Contributions);
}
