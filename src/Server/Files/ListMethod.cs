using System.ComponentModel;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Explorer;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal enum ListOrder
{
    Name,
    Type,
    Time,
}

internal sealed record ListFolderParams(
    ResourceUri Uri,
    [property: Description("`name` unless given. `type` goes by extension, and `time` puts the newest first.")] ListOrder? Sort = null,
    [property: Description("`false` mixes folders with files, except by `type`, where folders are one.")] bool? FoldersFirst = null,
    [property: Description("`false` turns `files.exclude` off.")] bool? UseFilesExclude = null,
    [property: Description("How many entries to skip.")] int? Offset = null,
    [property: Description("The most entries to give. It is 10,000 unless given, and at most 50,000.")] int? MaxResults = null) : ScopedParams;

internal sealed record ListFolderResult(
    IReadOnlyList<ListedEntry> Entries,
    [property: Description("How many entries all pages have.")] int Total,
    [property: Description("The `offset` of the next page, if there is one.")] int? NextOffset = null);

internal sealed record ListedEntry(
    string Name,
    ResourceUri Uri,
    [property: Description(FileField.Type)] FileType Type,
    [property: Description(FileField.Size)] long Size,
    [property: Description(FileField.Mtime)] long? Mtime = null,
    [property: Description(FileField.LinkTarget)] string? LinkTarget = null,
    [property: Description("With `scope: \"all\"`, whether it is inside the working sets.")] bool? Inside = null);

/// <summary>A folder's entries, as an explorer shows them.</summary>
internal static class ListMethod
{
    private const int DefaultPage = 10_000;
    private const int MaxPage = 50_000;

    public static readonly AsyncMethod<ListFolderParams, ListFolderResult> List = new(
        "wsd/files/list", "Lists a folder in the order of VS Code's explorer, a page at a time.", async (call, p) =>
    {
        var (offset, count) = (p.Offset ?? 0, Math.Min(p.MaxResults ?? DefaultPage, MaxPage));
        if (offset < 0 || count < 1)
        {
            throw new WsdException(ErrorCode.InvalidParams, "'offset' must be at least 0, and 'maxResults' at least 1.");
        }

        var (files, visibility) = (new CallFiles(call), Visibility.Of(call, p));
        var provider = files.Reach(p.Uri);
        var all = (await provider.RequireAsync(p.Uri, call.Cancellation)).Type == FileType.Folder
            ? await provider.ListAsync(p.Uri, call.Cancellation)
            : throw Refusals.NotAFolder(p.Uri);

        // Before sorting, since an entry's place would tell of its target too.
        var shown = Included(files, p, all).Where(entry => visibility.Shows(p.Uri.Join(entry.Name), entry.Stat.Type == FileType.Folder)).Select(entry =>
            entry.Stat.LinkTarget is null || call.Session.Reach.Allows(p.Uri.Join(entry.Name)) ? entry : entry with { Stat = new(FileType.Other) }).ToList();
        var page = shown.Order(Comparer<NamedStat>.Create((a, b) => Compare(p, a, b))).Skip(offset).Take(count).Select(entry =>
            new ListedEntry(
                entry.Name, p.Uri.Join(entry.Name), entry.Stat.Type, entry.Stat.Size, entry.Stat.Modified?.ToUnixTimeMilliseconds(), entry.Stat.LinkTarget));
        return new(
            [.. page.Select(entry => entry with { Inside = visibility.MarkOf(entry.Uri, entry.Type == FileType.Folder) })],
            shown.Count,
            shown.Count - offset > count ? offset + count : null);
    });

    private static IEnumerable<NamedStat> Included(CallFiles files, ListFolderParams p, IReadOnlyList<NamedStat> entries) =>
        p.UseFilesExclude != false && files.Settings.ExcludesIn(p.Uri, entries.Select(entry => entry.Name)) is var isExcluded
            ? entries.Where(entry => !isExcluded(entry.Name))
            : entries;

    private static int Compare(ListFolderParams p, NamedStat a, NamedStat b) => (a.Stat.Type == FileType.Folder, b.Stat.Type == FileType.Folder) switch
    {
        var (left, right) when left != right && (p.FoldersFirst != false || p.Sort == ListOrder.Type) => left ? -1 : 1,
        (false, false) when p.Sort == ListOrder.Type => NameOrder.CompareByExtension(a.Name, b.Name),
        _ when p.Sort == ListOrder.Time && a.Stat.Modified != b.Stat.Modified => Nullable.Compare(b.Stat.Modified, a.Stat.Modified),
        _ => NameOrder.Compare(a.Name, b.Name),
    };
}
