using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Installing;

/// <summary>An extension that a search found.</summary>
public sealed record Listing(string Id, string Version, string? DisplayName, string? Description, long Downloads, bool IsDeprecated);

/// <summary>A client of Open VSX's registry API. Making one sends nothing.</summary>
/// <param name="address">What <c>/api</c> is below.</param>
public sealed class OpenVsx(Uri address, TimeProvider time, Report report) : IDisposable
{
    private const int PageSize = 100;

    private readonly Transfers transfers = new(address, time, report);

    /// <summary>The best matches from an offset on, and how many there are in all.</summary>
    public async Task<(List<Listing> Found, int Total)> SearchAsync(string query, int offset, int count, CancellationToken cancellation)
    {
        var (found, total) = (new List<Listing>(), 0);

        // The gallery rounds an offset down to a whole page, so paging starts at one.
        var skipped = offset % PageSize;
        await foreach (var page in PagesAsync($"-/search?query={Uri.EscapeDataString(query)}", offset - skipped, cancellation))
        {
            total = page.Total;
            found.AddRange(page.Entries.Select(entry => new Listing(
                IdOf(entry), entry["version"]?.AsString ?? "", entry["displayName"]?.AsString, entry["description"]?.AsString,
                (long)((entry["downloadCount"] as JsonNumber)?.Value ?? 0), entry["deprecated"]?.AsBoolean == true)));
            if (found.Count - skipped >= count)
            {
                break;
            }
        }

        return ([.. found.Skip(skipped).Take(count)], total);
    }

    public void Dispose() => transfers.Dispose();

    /// <summary>The newest version that suits this machine and engine. Unless pre-releases are wanted, one is given only if no release suits.</summary>
    internal async Task<Offer> ChooseAsync(ExtensionName name, bool wantsPreRelease, CancellationToken cancellation)
    {
        report($"Looking for {name}");
        var seen = new List<Offer>();

        // The gallery filters by the exact target, and lists the newest first. Of equal versions, the machine's own is to win.
        foreach (var target in (string[])[Compatibility.Target, Compatibility.Universal])
        {
            var version = name.Version is null ? "" : $"&extensionVersion={Uri.EscapeDataString(name.Version)}";
            await foreach (var page in PagesAsync(
                $"v2/-/query?extensionId={name.Id}&targetPlatform={target}&includeAllVersions=true{version}", 0, cancellation))
            {
                // A gallery that does not know a target answers for all of them.
                var offers = page.Entries.Where(entry => IdOf(entry) == name.Id).Select(entry => new Offer(name.Id, entry))
                    .Where(offer => offer.Target == target && (name.Version ?? offer.Version) == offer.Version).ToList();
                seen.AddRange(offers);
                if (offers.Exists(offer => offer.SuitsEngine && IsWanted(offer)))
                {
                    break;
                }
            }
        }

        var newest = seen.OrderByDescending(offer => offer.Version, Comparer<string>.Create(Versions.Compare)).ToList();
        return newest.Find(offer => offer.SuitsEngine && IsWanted(offer)) ?? newest.Find(offer => offer.SuitsEngine) ?? throw (newest is [.., var oldest]
            ? new WsdException(
                ErrorCode.UnsupportedVersion,
                $"No version of {name} suits VS Code {Compatibility.Engine}, which wsd follows: {oldest.Version} needs {oldest.Engine}.")
            : new WsdException(ErrorCode.NotFound, $"{address.Authority} has no extension {name} for {Compatibility.Target}."));

        bool IsWanted(Offer offer) => wantsPreRelease || !offer.IsPreRelease;
    }

    /// <summary>Saves an offer's package, and refuses it unless it has the checksum that the gallery publishes.</summary>
    internal async Task DownloadAsync(Offer offer, Disk disk, string path, CancellationToken cancellation)
    {
        var published = Encoding.UTF8.GetString(await transfers.ReadAsync(FileOf(offer, "sha256"), cancellation)).Trim().Split(' ')[0];
        await using var file = Disk.Changing(path, () => disk.Files.FileStream.New(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await transfers.FetchAsync(FileOf(offer, "download"), Limits.ExtensionBytes, (piece, offset, length) =>
        {
            try
            {
                if (offset == 0)
                {
                    _ = hash.GetHashAndReset();
                    file.SetLength(0);
                }

                file.Write(piece);
            }
            catch (IOException e)
            {
                // A full disk must not pass for a broken connection.
                throw new WsdException(ErrorCode.IoError, $"{path}: cannot be written: {e.Message}", e);
            }

            hash.AppendData(piece);
            report($"Downloading {offer}", length > 0 ? (int)(100 * (offset + piece.Length) / length) : null);
        }, cancellation);

        var actual = Convert.ToHexStringLower(hash.GetCurrentHash());
        if (!actual.Equals(published, StringComparison.OrdinalIgnoreCase))
        {
            throw new WsdException(
                ErrorCode.GalleryFailed, $"{offer}: the download has the SHA-256 checksum {actual}, which is not the one that the gallery publishes.");
        }
    }

    private static string IdOf(JsonValue entry) => $"{entry["namespace"]?.AsString}.{entry["name"]?.AsString}".ToLowerInvariant();

    private Uri FileOf(Offer offer, string type) =>
        Uri.TryCreate(offer.Entry["files"]?[type]?.AsString, UriKind.Absolute, out var url)
            && (url.Scheme == Uri.UriSchemeHttps || url.Scheme == address.Scheme)
            ? url
            : throw new WsdException(ErrorCode.GalleryFailed, $"{offer}: the gallery gives no {address.Scheme} address for its '{type}' file.");

    private async IAsyncEnumerable<(IReadOnlyList<JsonValue> Entries, int Total)> PagesAsync(
        string request,
        int start,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        for (var (offset, total) = (start, int.MaxValue); offset < total && offset - start < Limits.GalleryEntries;)
        {
            var url = new Uri($"{address.AbsoluteUri.TrimEnd('/')}/api/{request}&size={PageSize}&offset={offset}");
            var page = JsoncParser.ParseExact(Encoding.UTF8.GetString(await transfers.ReadAsync(url, cancellation)));
            var entries = (page?["extensions"] as JsonArray)?.Items ?? throw new WsdException(
                ErrorCode.GalleryFailed,
                $"{url.GetLeftPart(UriPartial.Path)}: {page?["error"]?.AsString ?? "the answer is not that of an Open VSX registry."}");
            total = (int)((page?["totalSize"] as JsonNumber)?.Value ?? 0);
            yield return (entries, total);
            offset = entries.Count == 0 ? total : offset + entries.Count;
        }
    }
}
