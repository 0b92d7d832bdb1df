using Wsd.Extensions.Enablement;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Installing;

/// <summary>Fetches and unpacks an extension and all that it brings, so that a failure comes before anything is installed.</summary>
/// <param name="installed">The ids that need not be fetched for another's sake.</param>
/// <param name="gallery">Is asked for only when something has to be fetched.</param>
internal sealed class InstallPlan(
    Disk disk, InstallFolder folder, IReadOnlySet<string> installed, Lazy<OpenVsx> gallery, Report report, CancellationToken cancellation)
{
    private readonly List<Package> packages = [];
    private readonly List<string> warnings = [];

    // The way from the extension that was asked for to the one at hand.
    private readonly Stack<string> chain = [];

    /// <summary>Each after those that it needs, as far as cycles allow.</summary>
    public IReadOnlyList<Package> Packages => packages;

    public IReadOnlyList<string> Warnings => warnings;

    public bool WantsPreRelease { get; init; }

    /// <summary>Whether to leave out dependencies and the members of packs.</summary>
    public bool IsAlone { get; init; }

    public Package Unpack(string file, string source)
    {
        report($"Unpacking {source}");
        return Vsix.Unpack(disk, file, source, folder.NewScratchPath(), cancellation);
    }

    public Task<Offer> ChooseAsync(ExtensionName name) => gallery.Value.ChooseAsync(name, WantsPreRelease, cancellation);

    public async Task<Package> FetchAsync(Offer offer)
    {
        if (offer.IsWithdrawn)
        {
            throw new WsdException(ErrorCode.NotFound, $"{offer.Id} is deprecated, and the gallery no longer offers it.");
        }

        var file = folder.NewScratchPath();
        await gallery.Value.DownloadAsync(offer, disk, file, cancellation);
        var package = Unpack(file, $"{offer}");
        if (offer.IsDeprecated)
        {
            warnings.Add($"{offer.Id} is deprecated.");
        }

        return (package.Id, package.Version) == (offer.Id, offer.Version)
            ? package with { Target = offer.Target == Compatibility.Universal ? null : offer.Target, IsPreRelease = offer.IsPreRelease, IsFromGallery = true }
            : throw new WsdException(ErrorCode.InvalidPackage, $"{offer}: the gallery sent {package.Id}@{package.Version} in its place.");
    }

    /// <summary>As in VS Code, a dependency that cannot be had fails the install, and a member of a pack is only left out.</summary>
    public async Task AddAsync(Package package)
    {
        chain.Push(package.Id);
        try
        {
            foreach (var id in package.Dependencies.Where(IsLacking))
            {
                await FollowAsync(id, $"{package.Id} needs {id}");
            }

            foreach (var id in package.PackMembers.Where(IsLacking))
            {
                var before = packages.Count;
                try
                {
                    await FollowAsync(id, $"{id}, of the pack {package.Id}, is left out");
                }
                catch (WsdException e) when (e.Code is ErrorCode.NotFound or ErrorCode.UnsupportedVersion or ErrorCode.Unsupported)
                {
                    packages.RemoveRange(before, packages.Count - before);
                    warnings.Add(e.Message);
                }
            }

            packages.Add(package);
        }
        finally
        {
            chain.Pop();
        }
    }

    private bool IsLacking(string id) =>
        !IsAlone && !new ExtensionName(id).IsBuiltIn && !installed.Contains(id) && !chain.Contains(id) && !packages.Exists(package => package.Id == id);

    private async Task FollowAsync(string id, string reason)
    {
        try
        {
            if (packages.Count + chain.Count >= Limits.ExtensionsAtOnce)
            {
                throw new WsdException(ErrorCode.LimitExceeded, $"One install brings more extensions than the limit of {Limits.ExtensionsAtOnce}.");
            }

            await AddAsync(
                await FetchAsync(await ChooseAsync(ExtensionIds.IsId(id) ? new(id) : throw new WsdException(ErrorCode.NotFound, ExtensionIds.NotAnId(id)))));
        }
        catch (WsdException e)
        {
            throw new WsdException(e.Code, $"{reason}: {e.Message}", e);
        }
    }
}
