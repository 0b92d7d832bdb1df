using System.ComponentModel;
using Wsd.Configuration.Trust;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record TrustParams([property: Description("A folder or a workspace file. Without one, the open workspace.")] ResourceUri? Uri = null);

internal sealed record TrustListResult([property: Description("The trusted folders and workspace files, by real path.")] IReadOnlyList<ResourceUri> Uris);

internal sealed record TrustResult(
    [property: Description("What was trusted or revoked, by real path.")] IReadOnlyList<ResourceUri> Uris,
    [property: Description("After a revocation, the folders above that still give it their trust.")] IReadOnlyList<ResourceUri> InheritedFrom);

/// <summary>The user's list of trusted workspaces.</summary>
internal static class TrustMethods
{
    public static readonly Method<Nothing, TrustListResult> List = new("wsd/trust/list", "Lists what the user trusts.", (call, _) =>
        new([.. TrustList.Read(call.Installation).Paths.Select(ResourceUri.FromPath)]));

    public static readonly Method<TrustParams, TrustResult> Grant = new(
        "wsd/trust/grant", "Trusts a folder and all below it, or a workspace file, from now on.", (call, p) =>
    {
        var disk = call.Installation.Disk;
        var paths = PathsOf(call, p);
        if (paths.Find(path => !disk.IsFolder(path) && !disk.IsFile(path)) is { } missing)
        {
            throw new WsdException(ErrorCode.FileNotFound, $"{missing}: there is no such folder or workspace file.");
        }

        paths.ForEach(TrustList.Read(call.Installation).Grant);
        call.Session.Reload();
        return new(paths.ConvertAll(ResourceUri.FromPath), []);
    })
    { Mutates = true };

    public static readonly Method<TrustParams, TrustResult> Revoke = new(
        "wsd/trust/revoke", "Takes back the trust of a folder and all below it, or of a workspace file.", (call, p) =>
    {
        var paths = PathsOf(call, p);
        paths.ForEach(TrustList.Read(call.Installation).Revoke);
        call.Session.Reload();
        var remaining = TrustList.Read(call.Installation);
        return new(paths.ConvertAll(ResourceUri.FromPath), [.. paths.Select(remaining.EntryFor).OfType<string>().Distinct().Select(ResourceUri.FromPath)]);
    })
    { Mutates = true };

    private static List<string> PathsOf(Call call, TrustParams p)
    {
        var workspace = call.Snapshot.Workspace;
        List<ResourceUri> uris = (p.Uri ?? workspace.File) is { } one ? [one] : [.. workspace.Folders.Select(folder => folder.Uri)];
        return uris.Count > 0 && uris.TrueForAll(uri => uri.IsFile)
            ? uris.ConvertAll(uri => call.Installation.Disk.RealPath(uri.LocalPath))
            : throw new WsdException(ErrorCode.InvalidParams, "Name a folder or a workspace file on this machine's disk.");
    }
}
