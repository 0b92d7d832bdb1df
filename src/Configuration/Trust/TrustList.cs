using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.State;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Trust;

/// <summary>The folders and workspace files that the user trusts, by real path. A folder's trust holds for all below it.</summary>
public sealed class TrustList
{
    private const string PathsKey = "paths";

    private readonly Installation installation;
    private readonly IFileReader reader;
    private readonly List<Problem> problems = [];

    internal TrustList(Installation installation, IFileReader reader)
    {
        this.installation = installation;
        this.reader = reader;
        Paths = PathsOf(Store.Read(reader, problems));
    }

    public IReadOnlyList<string> Paths { get; }

    public IReadOnlyList<Problem> Problems => problems;

    private StateFile Store => new(
        Path.Join(installation.StateFolder, "trust.json"),
        version: 1,
        content => content[PathsKey] is JsonArray paths && paths.Items.All(path => path is JsonString text && Path.IsPathFullyQualified(text.Value)));

    public static TrustList Read(Installation installation) => new(installation, new FileCache(installation.Disk));

    /// <summary>The entry through which a path is trusted, if there is one.</summary>
    public string? EntryFor(string path) =>
        Paths.Count > 0 && reader.RealPath(path) is var real ? Paths.FirstOrDefault(entry => LocalPath.Contains(entry, real)) : null;

    public void Grant(string path) => Change(paths => paths.Union([reader.RealPath(path)], LocalPath.Comparer));

    /// <summary>Takes back the trust of a path and of all that was trusted below it. Trust from a folder above remains.</summary>
    public void Revoke(string path) => Change(paths => paths.Where(entry => !LocalPath.Contains(reader.RealPath(path), entry)));

    internal bool Covers(ResourceUri uri) => uri.IsFile && EntryFor(uri.LocalPath) is not null;

    /// <summary>
    /// A workspace is trusted if all that it is made of is, or if its file was trusted by name. The folders
    /// of such a file gain nothing when they are opened alone, so a file cannot win trust for <c>/</c>.
    /// </summary>
    internal bool Covers(Workspace workspace) =>
        (workspace.File is { } named && Paths.Count > 0 && Paths.Contains(reader.RealPath(named.LocalPath), LocalPath.Comparer))
        || ((workspace.File is null || Covers(workspace.File)) && workspace.Folders.All(folder => Covers(folder.Uri)));

    private static List<string> PathsOf(JsonObject content) => [.. content[PathsKey]?.Strings ?? []];

    private void Change(Func<List<string>, IEnumerable<string>> change) => Store.Update(installation.Disk, content =>
        content.With(PathsKey, new JsonArray([.. change(PathsOf(content)).Order(StringComparer.Ordinal).Select(path => new JsonString(path))])));
}
