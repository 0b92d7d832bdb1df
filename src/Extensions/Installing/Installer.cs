using Wsd.Configuration.Sources;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Installing;

/// <summary>Hears what long work is doing.</summary>
public delegate void Report(string activity, int? percent = null);

/// <param name="Force">Whether to replace what is installed with the gallery's newest, or with an older file.</param>
/// <param name="Alone">Whether to leave out dependencies and the members of packs.</param>
public sealed record InstallOptions(bool Force = false, bool PreRelease = false, bool Alone = false);

/// <param name="Package">The extension that was asked for.</param>
/// <param name="Added">Empty if it was there already.</param>
public sealed record Installed(Package Package, IReadOnlyList<Package> Added, IReadOnlyList<string> Warnings);

/// <summary>Installs into the first extensions folder, and uninstalls from it. The others are only read.</summary>
/// <param name="gallery">Is asked for only when something has to be fetched.</param>
public sealed class Installer(Disk disk, IReadOnlyList<string> folders, Lazy<OpenVsx> gallery, TimeProvider time, Report report)
{
    private string Home => folders.Count > 0 ? folders[0] : throw new WsdException(ErrorCode.InvalidTarget, "There is no extensions folder.");

    /// <summary>The ids of all that is installed, whether enabled or not.</summary>
    public HashSet<string> InstalledIds() => [.. List().Where(package => !package.IsBroken).Select(package => package.Id)];

    public Task<Installed> InstallFileAsync(string file, InstallOptions options, CancellationToken cancellation) => InstallAsync(options, (plan, present) =>
    {
        var package = plan.Unpack(file, file) with { IsPinned = true };
        return !options.Force && present.Find(other => IsAtHome(other) && IsNewer(other, package)) is { } newer
            ? throw new WsdException(
                ErrorCode.AlreadyExists, $"{newer.Id}@{newer.Version} is installed, which is newer than {package.Version}. Pass --force to replace it.")
            : Task.FromResult(package);
    }, cancellation);

    public Task<Installed> InstallAsync(ExtensionName name, InstallOptions options, CancellationToken cancellation) =>
        InstallAsync(options, async (plan, present) =>
        {
            if (!options.Force && present.Find(package => package.Id == name.Id && (name.Version ?? package.Version) == package.Version) is { } found)
            {
                return found;
            }

            var offer = await plan.ChooseAsync(name);
            return offer.IsPreRelease && !options.PreRelease && name.Version is null
                ? throw new WsdException(ErrorCode.NotFound, $"Only pre-releases of {name} suit. Pass --pre-release to install {offer.Version}.")
                : await plan.FetchAsync(offer) with { IsPinned = name.Version is not null };
        }, cancellation);

    /// <summary>Removes every version of some extensions and, as VS Code does, the members of their packs that nothing else needs.</summary>
    /// <param name="force">Whether to remove one that others depend on.</param>
    public async Task<List<Package>> UninstallAsync(IReadOnlyList<string> ids, bool force, CancellationToken cancellation)
    {
        using var folder = await InstallFolder.OpenAsync(disk, Home, time, report, cancellation);
        var present = List();
        var named = ids.SelectMany(id => RequireAtHome(present, id)).Distinct().ToList();
        var leaving = new List<Package>(named);
        for (var i = 0; i < leaving.Count; i++)
        {
            leaving.AddRange(present.FindAll(package => IsAtHome(package) && leaving[i].PackMembers.Contains(package.Id) && !leaving.Contains(package)));
        }

        while (leaving.Find(package => !named.Contains(package) && DependentOf(package) is not null) is { } needed)
        {
            leaving.Remove(needed);
        }

        if (!force && named.Find(package => DependentOf(package) is not null) is { } held)
        {
            throw new WsdException(ErrorCode.Conflict, $"{DependentOf(held)!.Id} depends on {held.Id}. Uninstall both, or pass --force.");
        }

        leaving.ForEach(folder.Remove);
        return leaving;

        Package? DependentOf(Package package) => present.Find(other => !leaving.Contains(other) && other.Dependencies.Contains(package.Id));
    }

    private static bool IsNewer(Package other, Package package) => other.Id == package.Id && Versions.Compare(other.Version, package.Version) > 0;

    /// <param name="obtain">Gives the package that was asked for, which is one of those present if there is nothing to do.</param>
    private async Task<Installed> InstallAsync(InstallOptions options, Func<InstallPlan, List<Package>, Task<Package>> obtain, CancellationToken cancellation)
    {
        using var folder = await InstallFolder.OpenAsync(disk, Home, time, report, cancellation);
        var all = List();
        var present = all.FindAll(package => !package.IsBroken);
        var plan = new InstallPlan(disk, folder, present.Select(package => package.Id).ToHashSet(), gallery, report, cancellation)
        {
            WantsPreRelease = options.PreRelease,
            IsAlone = options.Alone,
        };
        var wanted = await obtain(plan, present);
        if (present.Contains(wanted))
        {
            return new(wanted, [], []);
        }

        await plan.AddAsync(wanted);
        cancellation.ThrowIfCancellationRequested();
        var hidden = folder.Unlisted().Except(plan.Packages.Select(package => package.Id))
            .Select(id => $"{id} no longer counts: extensions.json was empty, and now names other extensions. Install it again to have it listed.").ToList();
        var added = plan.Packages.Select(package => folder.Add(package, all.Where(other => other.Id == package.Id && IsAtHome(other)))).ToList();
        var rivals = present.Where(other => !IsAtHome(other) && IsNewer(other, wanted))
            .Select(other => $"{other.Folder} is a newer version, which is used instead.");
        return new(added[^1], added, [.. plan.Warnings, .. rivals, .. hidden]);
    }

    /// <summary>The other folders are read as the registry reads them, so that nothing broken there stands in the way.</summary>
    private List<Package> List()
    {
        var elsewhere = new InstalledExtensions(disk, folders.Skip(1)).Contributions.Select(extension =>
            new Package(extension.Folder, extension.Manifest.Root));
        return [.. InstallFolder.PackagesIn(disk, Home), .. elsewhere.Where(package => !IsAtHome(package))];
    }

    private bool IsAtHome(Package package) => LocalPath.Comparer.Equals(Path.GetDirectoryName(package.Folder), LocalPath.Normalize(Home));

    private List<Package> RequireAtHome(List<Package> present, string id)
    {
        var versions = present.FindAll(package => package.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
        return versions.FindAll(IsAtHome) is { Count: > 0 } found ? found
            : versions is [var other, ..]
                ? throw new WsdException(ErrorCode.InvalidTarget, $"{other.Folder} is not in the first extensions folder, and only that one is changed.")
            : throw new WsdException(ErrorCode.NotFound, $"'{id}' is not installed.{Wording.DidYouMean(id, present.Select(package => package.Id))}");
    }
}
