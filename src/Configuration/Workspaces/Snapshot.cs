using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Profiles;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Trust;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Workspaces;

/// <summary>
/// A workspace and its configuration files at one moment. It reads a file when it first needs it and
/// never again, so it does not change. No content of a file can keep one from being made.
/// </summary>
public sealed class Snapshot
{
    public const string SettingsName = "settings.json";
    public const string LocalSettingsName = "settings.local.json";

    private const int FirstLineLength = 1000;

    private readonly List<Problem> problems = [];
    private readonly Memo<ResourceUri> askedAbout;
    private readonly SourceFile? workspaceFile;
    private readonly Confinement confinement;

    internal Snapshot(Installation installation, OpenOptions options, FileCache files, Snapshot? previous = null)
    {
        Installation = installation;
        Options = options;
        Files = files;
        askedAbout = previous?.askedAbout ?? new();

        // Whether the file may be read can turn on its own trust, but not on that of the folders it lists.
        var trust = new TrustList(installation, files);
        confinement = new(files, options);
        if (options.File is { } uri)
        {
            workspaceFile = Bounded(options.Trust || trust.Covers(uri) ? files : confinement.ReaderFor(folder: null)).Read(uri.LocalPath);
            problems.AddRange(
                workspaceFile.Exists ? workspaceFile.Problems : [new(Rule.MissingPath, workspaceFile.At(default), "The workspace file does not exist.")]);
        }

        Workspace = new(options.File, workspaceFile is null ? options.Folders : WorkspaceFile.ReadFolders(workspaceFile, workspaceFile.Exists ? problems : [])
            .Where(MayList));
        Settings = new(this, workspaceFile);
        IsTrusted = options.Trust || trust.Covers(Workspace);

        var profiles = new ProfileList(installation, files);
        Profile = profiles.Choose(Workspace, options.Profile);
        problems.AddRange(trust.Problems);
        problems.AddRange(profiles.Problems);
    }

    /// <summary>It holds the extensions that are enabled in this snapshot.</summary>
    public Installation Installation { get; }

    /// <summary>The same files as they read before any extension is added, which is where it is decided which are enabled.</summary>
    public Snapshot Bare { get => field ?? this; private init; }

    public OpenOptions Options { get; }

    public Workspace Workspace { get; }

    public bool IsTrusted { get; }

    public Profile Profile { get; }

    /// <summary>What is wrong in the workspace file and in the stored trust and profiles.</summary>
    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>What things are stored under for this workspace. It is the same through any link.</summary>
    public string Key => KeyOf(Workspace.Identity);

    internal FileCache Files { get; }

    internal SnapshotSettings Settings { get; }

    /// <summary>The workspace's folders, and those that held something that a client asked about.</summary>
    internal IEnumerable<ResourceUri> FoldersOfInterest => Workspace.Folders.Select(folder => folder.Uri).Union(askedAbout.Values);

    /// <summary>A further file, which is then watched like the others. One in an untrusted workspace cannot lead outside it.</summary>
    public SourceFile Read(string path) => ReaderAt(ResourceUri.FromPath(path).Parent).Read(path);

    /// <summary>Has a change to a path make a new snapshot, without reading it. Call this before looking at the path.</summary>
    public void Watch(string path) => Files.Watch(path);

    /// <summary>The <c>extensions</c> of the workspace file and each folder's <c>extensions.json</c>, as far as they exist.</summary>
    public IEnumerable<(SourceFile File, JsonValue? Content)> ReadRecommendations() => Workspace.Folders.Where(folder => folder.Uri.IsFile)
        .Select(folder => ReaderFor(folder).Read(folder.ConfigurationFile("extensions.json"))).Prepend(workspaceFile).Where(file => file is { Exists: true })
        .Select(file => (file!, file == workspaceFile ? file!.Root["extensions"] : file!.Root));

    /// <summary>Goes on following the folders that were asked about in another workspace, which a client has left for this one.</summary>
    public void InheritInterest(Snapshot left)
    {
        foreach (var place in left.askedAbout.Values)
        {
            NoteInterest(place);
        }
    }

    /// <summary>Whether a file comes with the workspace, by its name or by where that leads, and so needs its trust to run.</summary>
    public bool Brings(ResourceUri file) => Workspace.FolderOf(file) is not null || confinement.IsInHome(file)
        || (file.IsFile && Installation.Disk.RealPath(file.LocalPath) is var real
            && Workspace.Folders.Prepend(null).Any(folder => confinement.Holds(folder, real)));

    /// <summary>A snapshot with the extensions that its own files enable.</summary>
    internal static Snapshot Take(Installation installation, OpenOptions options, FileCache files, Snapshot? previous)
    {
        var bare = new Snapshot(installation, options, files, previous);
        return installation.Equip?.Invoke(bare) is not { } equipped ? bare
            : new(previous?.Installation.HasSameExtensions(equipped) == true ? previous.Installation : equipped, options, files, bare) { Bare = bare };
    }

    internal string KeyOf(ResourceUri? uri) => uri is null ? "" : uri.IsFile ? Files.RealPath(uri.LocalPath) : uri.ToString();

    /// <summary>Reads for the workspace file, or for a folder. Until the workspace is trusted, it stays inside.</summary>
    internal IFileReader ReaderFor(WorkspaceFolder? folder) => Bounded(IsTrusted ? Files : confinement.ReaderFor(folder));

    /// <summary>Reads for any folder. What lies above the workspace is the user's own.</summary>
    internal IFileReader ReaderAt(ResourceUri place) => Workspace.FolderOf(place) is { } folder ? ReaderFor(folder)
        : confinement.IsInHome(place) || Options.Boundary?.Holds(place.LocalPath) == true ? ReaderFor(null)
        : Files;

    internal void NoteInterest(Resource resource) => NoteInterest(resource.Place!);

    /// <summary>The start of a file as it is on disk now, or nothing if it cannot be read.</summary>
    internal string FirstLineOf(Resource resource)
    {
        try
        {
            var path = resource.Uri!.LocalPath;
            var mayRead = resource.Uri.IsFile && (IsTrusted || resource.Folder is null || confinement.Holds(resource.Folder, Installation.Disk.RealPath(path)));
            var text = DecodedText.Decode(mayRead ? Disk.ReadStart(path, 4 * FirstLineLength) : []).Text;
            var end = text.AsSpan().IndexOfAny('\r', '\n');
            return text[..Math.Min(end < 0 ? text.Length : end, FirstLineLength)];
        }
        catch (WsdException)
        {
            return "";
        }
    }

    /// <summary>Whether a link in a folder may be followed to a real path.</summary>
    internal bool MayFollow(WorkspaceFolder folder, string realPath) =>
        Options.Boundary?.Holds(realPath) != false && (IsTrusted || confinement.Holds(folder, realPath));

    private void NoteInterest(ResourceUri place) => askedAbout.GetOrAdd($"{place.Scheme}:{place.LocalPath}", () => place);

    private bool MayList(WorkspaceFolder folder) => folder.Uri.IsFile
        ? !Files.Source.IsFile(folder.Uri.LocalPath) && Options.Boundary?.Holds(Files.RealPath(folder.Uri.LocalPath)) != false
        : Options.Boundary is null;

    private IFileReader Bounded(IFileReader reader) => Options.Boundary?.Around(reader, Files) ?? reader;
}
