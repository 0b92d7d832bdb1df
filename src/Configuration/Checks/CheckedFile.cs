using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Checks;

/// <summary>Looks for one family of problems in a file, and reports them to it.</summary>
public delegate void FileCheck(CheckedFile file);

/// <summary>A file that is being checked, in the context where VS Code would load it.</summary>
public sealed class CheckedFile
{
    private readonly List<Problem> problems = [];

    internal CheckedFile(string path, Surroundings surroundings)
    {
        Surroundings = surroundings;
        Kind = FileKinds.Of(path)!.Value;
        Folder = FileKinds.OwnerOf(path);
        View = Kind == FileKind.Workspace ? surroundings.ThroughFile(path) : surroundings.Alone(Folder, withLocal: Kind == FileKind.LocalSettings);
        Source = surroundings.IsUsersOwn(path) ? View.Snapshot.Files.Read(path) : View.Snapshot.ReaderFor(folder: null).Read(path);
    }

    public FileKind Kind { get; }

    public SourceFile Source { get; }

    /// <summary>The workspace file, or the file's folder opened alone.</summary>
    public SettingsView View { get; }

    /// <summary>The names of the folders in the workspace files that this file is or belongs to. Empty if there are none.</summary>
    public IEnumerable<string> FolderNames => Workspaces.SelectMany(view => view.Snapshot.Workspace.Folders).Select(folder => folder.Name);

    internal IReadOnlyList<Problem> Problems => problems;

    internal Surroundings Surroundings { get; }

    /// <summary>The folder that the file configures.</summary>
    internal string Folder { get; }

    /// <summary>The file's own settings and those of all its bases, whatever their conditions.</summary>
    internal List<PlacedSource> Settings => field ??= Kind is not (FileKind.Settings or FileKind.LocalSettings or FileKind.Workspace) ? [] :
        [
            .. View.Unscoped.Layers.Concat(View.Unscoped.Overrides)
                .Where(placed => placed.Source is { IsSection: false } source && source.IsLocal == (Kind == FileKind.LocalSettings)),
        ];

    /// <summary>The file and its bases.</summary>
    internal List<SourceFile> Files => field ??= [.. Settings.Select(placed => placed.Source.File!).Prepend(Source).DistinctBy(file => file.Path)];

    private IEnumerable<SettingsView> Workspaces => Kind == FileKind.Workspace ? [View] : Surroundings.Listing(Folder);

    /// <summary>The file's object if it is of this kind, or that section of a workspace file. Settings may hold tasks and launch configurations too.</summary>
    public JsonObject? Section(FileKind kind, string name) => Kind == kind ? Source.Root
        : Kind == FileKind.Workspace ? Expect<JsonObject>(Source.Root, name)
        : Kind == FileKind.Settings && kind is FileKind.Tasks or FileKind.Launch ? Source.Root[name] as JsonObject
        : null;

    /// <summary>A property that is of the type it should be. One of another type is reported.</summary>
    public T? Expect<T>(JsonValue owner, string name)
        where T : JsonValue
    {
        if (owner[name] is { } value and not (T or JsonNull))
        {
            Report(
                Rule.Syntax,
                value.Span,
                $"'{name}' must be {(typeof(T) == typeof(JsonArray) ? "a list" : "an object")}, not {Wording.WithArticle(value.TypeName)}.");
        }

        return owner[name] as T;
    }

    /// <summary>The objects in a list. Any other item is reported.</summary>
    public List<JsonObject> ObjectsIn(JsonValue owner, string name)
    {
        var items = Expect<JsonArray>(owner, name)?.Items ?? [];
        foreach (var other in items.Where(item => item is not JsonObject))
        {
            Report(Rule.Syntax, other.Span, $"Each item of '{name}' must be an object, not {Wording.WithArticle(other.TypeName)}.");
        }

        return [.. items.OfType<JsonObject>()];
    }

    /// <summary>A section such as <c>tasks</c> in each workspace that the file is part of. Those hold the folder's own too.</summary>
    public List<Neighbourhood> Neighbours(string section) => [.. Workspaces.DefaultIfEmpty(View).Select(view => Surroundings.NeighbourhoodOf(view, section))];

    public void Report(Rule rule, TextSpan span, string message, Fix? fix = null, Severity? severity = null) =>
        Report(new(rule, Source.At(span), message) { Fix = fix, Severity = severity ?? rule.Severity });

    public void Report(Problem problem) => problems.Add(problem);
}
