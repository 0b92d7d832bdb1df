using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Enablement;

/// <summary>Gives each snapshot the extensions that are installed at its moment, and that its files enable.</summary>
public sealed class ExtensionRegistry(Disk disk, IReadOnlyList<string> folders, string stateFolder)
{
    private readonly Lock gate = new();
    private readonly ManifestCache cache = new(disk, new(disk, Path.Join(stateFolder, "cache", "manifests", CacheFile.NameFor(folders))), TimeProvider.System);

    /// <param name="bare">Watches all that is looked at here.</param>
    public Installation Equip(Snapshot bare)
    {
        InstalledExtensions installed;
        lock (gate)
        {
            installed = new(disk, folders, cache, bare.Watch);
        }

        var decisions = new Decisions(new(bare), installed.Contributions);
        List<Contribution> enabled = [], disabled = [];
        foreach (var extension in installed.Contributions)
        {
            if (decisions[extension.ExtensionId].IsEnabled)
            {
                enabled.Add(extension with { MayRun = !extension.IsFromVsCode || decisions.Rules.IsAskedFor(extension.ExtensionId) });
            }
            else
            {
                disabled.Add(extension);
            }
        }

        return bare.Installation.With(enabled, disabled, installed.Problems);
    }
}
