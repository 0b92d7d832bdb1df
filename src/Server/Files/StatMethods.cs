using System.ComponentModel;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal sealed record FileParams(ResourceUri Uri);

internal sealed record StatParams(ResourceUri Uri, [property: Description("`false` leaves the etag out, which takes reading the file.")] bool? WithEtag = null);

internal sealed record StatResult(
    [property: Description(FileField.Type)] FileType Type,
    [property: Description(FileField.Size)] long Size,
    [property: Description("By the settings, its mode or its provider.")] bool ReadOnly,
    [property: Description(FileField.Mtime)] long? Mtime = null,
    [property: Description(FileField.LinkTarget)] string? LinkTarget = null,
    [property: Description(FileField.Etag + " Only a file that can be read has one.")] string? Etag = null);

internal sealed record ExistsResult(bool Exists);

internal sealed record RealPathResult(ResourceUri Uri);

/// <summary>What stands at a name.</summary>
internal static class StatMethods
{
    public static readonly AsyncMethod<StatParams, StatResult> Stat = new("wsd/files/stat", "Describes a file, folder or link.", async (call, p) =>
    {
        var files = new CallFiles(call);
        var provider = files.Reach(p.Uri);
        var stat = await provider.RequireAsync(p.Uri, call.Cancellation);
        var etag = stat.Type != FileType.File || p.WithEtag == false ? null : Reading.EtagOfLarge(stat) ?? await EtagAsync(provider, p.Uri, call.Cancellation);
        var isReadOnly = stat.IsLocked || provider.IsReadOnly || files.IsReadOnly(p.Uri) || files.IsReadOnly(RealUri(call, p.Uri));
        return new(stat.Type, stat.Size, isReadOnly, stat.Modified?.ToUnixTimeMilliseconds(), stat.LinkTarget, etag);
    });

    public static readonly AsyncMethod<FileParams, ExistsResult> Exists = new(
        "wsd/files/exists", "Tells whether a name is taken, be it by a link to nothing.", async (call, p) =>
        new(await new CallFiles(call).Reach(p.Uri).StatAsync(p.Uri, call.Cancellation) is not null));

    public static readonly AsyncMethod<FileParams, RealPathResult> RealPath = new(
        "wsd/files/realpath", "Gives the name of something that exists, with every symbolic link followed.", async (call, p) =>
    {
        var real = RealUri(call, p.Uri);
        return await new CallFiles(call).Reach(p.Uri).StatAsync(real, call.Cancellation) is { LinkTarget: null }
            ? new(call.Session.Reach.Require(real))
            : throw Refusals.Missing(p.Uri);
    });

    private static ResourceUri RealUri(Call call, ResourceUri uri) => uri.IsFile ? ResourceUri.FromPath(call.Installation.Disk.RealPath(uri.LocalPath)) : uri;

    private static async Task<string?> EtagAsync(FileProvider provider, ResourceUri file, CancellationToken cancellation)
    {
        try
        {
            return Reading.EtagOf(await provider.ReadWholeAsync(file, Reading.MaxBytes, cancellation));
        }
        catch (WsdException e) when (e.Code == ErrorCode.NoPermission)
        {
            return null;
        }
    }
}
