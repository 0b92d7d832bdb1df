using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Profiles;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Checks;

/// <summary>The ways in which the checked files can be opened: each folder alone, and through each workspace file that lists it.</summary>
/// <param name="current">The workspace that the check was asked in.</param>
/// <param name="reach">The repositories that are checked. Without trust, nothing outside them is read.</param>
internal sealed class Surroundings(SettingsView current, IFileSource source, List<string> reach, IEnumerable<string> workspaceFiles)
{
    private readonly FileCache files = new(source);
    private readonly Memo<SettingsView> views = new();
    private readonly Memo<JsonValue> tunings = new();
    private readonly Memo<Neighbourhood> neighbourhoods = new();

    public Installation Installation => current.Snapshot.Installation;

    private Review Review => field ??= new([.. reach.Select(ResourceUri.FromPath)]);

    private ILookup<ResourceUri, SettingsView> Listings => field ??= workspaceFiles.Select(ThroughFile)
        .SelectMany(view => view.Snapshot.Workspace.Folders.Select(folder => (folder.Uri, View: view)))
        .ToLookup(listing => listing.Uri, listing => listing.View);

    /// <summary>Whether a file is the keybindings in use. Those need no trust to be a link that leads anywhere, as into a repository of dotfiles.</summary>
    public bool IsUsersOwn(string path) => path == current.Snapshot.Profile.PathOf(Profile.Keybindings);

    /// <summary>A folder opened alone.</summary>
    public SettingsView Alone(string folder, bool withLocal = false) => views.GetOrAdd($"{withLocal}:{folder}", () =>
        Open(new(null, [WorkspaceFolder.At(ResourceUri.FromPath(folder))]) { Review = Review with { WithLocal = withLocal } }));

    public SettingsView ThroughFile(string path) => views.GetOrAdd(path, () => Open(new(ResourceUri.FromPath(path), []) { Review = Review }));

    /// <summary>The workspace files that list a folder.</summary>
    public IEnumerable<SettingsView> Listing(string folder) => Listings[ResourceUri.FromPath(folder)];

    public Neighbourhood NeighbourhoodOf(SettingsView view, string section) =>
        neighbourhoods.GetOrAdd($"{section}:{view.Snapshot.Workspace.Identity!.LocalPath}", () => new(view, section));

    /// <summary>The nearest folder above, within reach, that has settings of its own.</summary>
    public string? ConfiguredAbove(string folder) =>
        LocalPath.SelfAndAncestors(folder).Skip(1).TakeWhile(above => reach.Exists(top => LocalPath.Contains(top, above)))
            .FirstOrDefault(above => Installation.Disk.IsFile(Path.Join(above, Workspace.ConfigurationFolder, Snapshot.SettingsName)));

    /// <summary>The value of <c>wsd.check.rules</c> for a file. A monorepo's root sets it for all its folders.</summary>
    public JsonValue TuningOf(string path) => FileKinds.Of(path) == FileKind.Workspace
        ? Tune(TuningOfFolder(FileKinds.OwnerOf(path)), ThroughFile(path))
        : TuningOfFolder(FileKinds.OwnerOf(path));

    private static JsonValue Tune(JsonValue inherited, SettingsView view) =>
        new Inspection(view.Unscoped, Suppressions.Setting).Workspace.Plain is JsonObject own ? SettingsTree.Merge(inherited, own) : inherited;

    private JsonValue TuningOfFolder(string folder) => tunings.GetOrAdd(folder, () =>
    {
        var inherited = ConfiguredAbove(folder) is { } above
            ? TuningOfFolder(above)
            : new Inspection(current.Unscoped, Suppressions.Setting).User.Plain ?? JsonObject.Empty;
        var hasLocal = source.IsFile(Path.Join(folder, Workspace.ConfigurationFolder, Snapshot.LocalSettingsName));
        return Tune(Listing(folder).Aggregate(inherited, Tune), Alone(folder, hasLocal));
    });

    private SettingsView Open(OpenOptions options) =>
        new(
            new(Installation, options with { Trust = current.Snapshot.Options.Trust, Boundary = current.Snapshot.Options.Boundary }, files),
            new(current.Client.Platform));
}
