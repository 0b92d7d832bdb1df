using System.ComponentModel;
using Wsd.Extensions.Installing;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;

namespace Wsd.Server.Gallery;

internal sealed record InstallParams(
    [property: Description("`publisher.name`, or `publisher.name@version`, to fetch from the gallery.")] string? Id = null,
    [property: Description("A `.vsix` file, in place of `id`.")] ResourceUri? Uri = null,
    [property: Description("Replaces what is installed with the gallery's newest, or with an older file.")] bool? Force = null,
    [property: Description(GalleryMethods.PreReleaseField)] bool? PreRelease = null,
    [property: Description("Whether to install its dependencies and the members of its pack too.")] bool Dependencies = true);

internal sealed record PackageInfo([property: Description("In lower case.")] string Id, string Version, [property: Description("Its folder.")] ResourceUri Uri)
{
    public static PackageInfo Of(Package package) => new(package.Id, package.Version, ResourceUri.FromPath(package.Folder));
}

internal sealed record InstallResult(
    [property: Description("The one that was asked for.")] PackageInfo Extension,
    [property: Description("It and all that it brought, dependencies first. Empty if it was there already.")] IReadOnlyList<PackageInfo> Installed,
    IReadOnlyList<string> Warnings);

internal sealed record UninstallParams(IReadOnlyList<string> Ids, [property: Description("Also removes one that others depend on.")] bool? Force = null);

internal sealed record UninstallResult([property: Description("With the members of their packs.")] IReadOnlyList<PackageInfo> Uninstalled);

internal sealed record GallerySearchParams(
    string Query,
    int MaxResults = GalleryMethods.UsualResults,
    [property: Description("How many matches to pass over.")] int Offset = 0);

internal sealed record ListingInfo(string Id, string Version, long Downloads, bool Deprecated, string? DisplayName = null, string? Description = null);

internal sealed record GallerySearchResult(
    [property: Description("Best first.")] IReadOnlyList<ListingInfo> Extensions,
    [property: Description("How many match in all.")] int Total);

/// <summary>Installing, removing and finding extensions. They run aside, so that a download does not hold up an editor's other requests.</summary>
internal static class GalleryMethods
{
    public const int UsualResults = 20;
    public const string PreReleaseField = "Whether a pre-release may count as the newest version.";

    public static readonly AsyncMethod<InstallParams, InstallResult> Install = new(
        "wsd/extensions/install", "Installs an extension from the gallery or a file, with all that it needs.", async (call, p) =>
    {
        using var errand = new Errand(call);
        var options = new InstallOptions(p.Force == true, p.PreRelease == true, Alone: !p.Dependencies);
        var done = await (p switch
        {
            { Id: { } id, Uri: null } => errand.Installer.InstallAsync(ExtensionName.Parse(id), options, call.Cancellation),
            { Id: null, Uri: { IsFile: true } file } => errand.Installer.InstallFileAsync(file.LocalPath, options, call.Cancellation),
            _ => throw new WsdException(ErrorCode.InvalidParams, "Give either 'id', or a file's 'uri'."),
        });
        call.Session.Reload();
        return new(PackageInfo.Of(done.Package), [.. done.Added.Select(PackageInfo.Of)], done.Warnings);
    })
    { Mutates = true, RunsAside = true };

    public static readonly AsyncMethod<UninstallParams, UninstallResult> Uninstall = new(
        "wsd/extensions/uninstall", "Removes extensions from the first extensions folder.", async (call, p) =>
    {
        using var errand = new Errand(call);
        var removed = await errand.Installer.UninstallAsync(p.Ids, p.Force == true, call.Cancellation);
        call.Session.Reload();
        return new([.. removed.Select(PackageInfo.Of)]);
    })
    { Mutates = true, RunsAside = true };

    public static readonly AsyncMethod<GallerySearchParams, GallerySearchResult> Search = new(
        "wsd/extensions/search", "Searches the gallery.", async (call, p) =>
    {
        using var errand = new Errand(call);
        var offset = p.Offset >= 0 ? p.Offset : throw new WsdException(ErrorCode.InvalidParams, "'offset' must not be negative.");
        var (found, total) = await errand.Gallery.SearchAsync(p.Query, offset, FindMethods.LimitOf(p.MaxResults), call.Cancellation);
        return new(
            [.. found.Select(each => new ListingInfo(each.Id, each.Version, each.Downloads, each.IsDeprecated, each.DisplayName, each.Description))], total);
    });
}
