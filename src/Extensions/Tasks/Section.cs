using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks;

/// <summary>Whose tasks or launch configurations these are. Clients see these names.</summary>
public enum Scope
{
    Workspace,
    Folder,
    User,
}

/// <summary>The tasks or the launch configurations that one file holds.</summary>
/// <param name="Name">"tasks" or "launch".</param>
/// <param name="Folder">What they take for the workspace folder. For the workspace file's and the user's, that is the first.</param>
public sealed record Section(string Name, SourceFile File, Scope Scope, WorkspaceFolder? Folder)
{
    public JsonObject Content => Path.GetFileName(File.Path) == Name + ".json" ? File.Root : File.Root[Name] as JsonObject ?? JsonObject.Empty;

    public string? FolderName => Scope == Scope.Folder ? Folder!.Name : null;

    public static List<Section> All(Snapshot snapshot, string name)
    {
        var folders = snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile).ToList();
        return
        [
            .. snapshot.Workspace.File is { } file
                ? [new(name, snapshot.Read(file.LocalPath), Scope.Workspace, folders.FirstOrDefault())]
                : Array.Empty<Section>(),
            .. folders.Select(folder => Of(folder.ConfigurationFile(name + ".json"), folder.ConfigurationFile(Snapshot.SettingsName), Scope.Folder, folder)),
            Of(snapshot.Profile.PathOf(name), snapshot.Profile.PathOf("settings"), Scope.User, folders.FirstOrDefault()),
        ];

        Section Of(string own, string settings, Scope scope, WorkspaceFolder? folder) =>
            new(
                name,
                snapshot.Read(own) is { Exists: false } && snapshot.Read(settings).Root[name] is not null ? snapshot.Read(settings) : snapshot.Read(own),
                scope,
                folder);
    }

    /// <summary>Of the things that have one name, the one that is meant. Within a file that is the last.</summary>
    /// <param name="what">How a sentence calls them.</param>
    /// <param name="near">Whose own comes first.</param>
    internal static T? Choose<T>(IEnumerable<T> named, Func<T, Section> sectionOf, string what, Section? near)
        where T : class
    {
        var best = named.GroupBy(each => sectionOf(each) == near ? -1 : (int)sectionOf(each).Scope).MinBy(rank => rank.Key)?.ToList() ?? [];
        var folders = best.Select(sectionOf).Distinct().Select(section => $"'{section.FolderName}'").ToList();
        return folders.Count > 1
            ? throw new WsdException(ErrorCode.InvalidParams, $"Several folders have {what}. Name the folder: {Wording.OneOf(folders)}.")
            : best.LastOrDefault();
    }

    internal static Section OfFolder(List<Section> sections, string name) => sections.Find(section => section.FolderName == name) ?? throw new WsdException(
        ErrorCode.NotFound,
        $"The workspace has no folder named '{name}'.{Wording.DidYouMean(name, sections.Select(section => section.FolderName).OfType<string>())}");

    /// <summary>What is wrong with the file, and with the lists in it that are named.</summary>
    internal IEnumerable<Problem> ProblemsIn(params string[] lists) => File.Problems.Concat(lists
        .SelectMany(
            list => Content[list] switch { null or JsonNull => [], JsonArray array => array.Items.Where(item => item is not JsonObject), var other => [other] },
            (list, wrong) => new Problem(Rule.Syntax, File.At(wrong.Span), $"'{list}' must be a list of objects.") { Severity = Severity.Warning }));

    /// <summary>Half a file could be half a command.</summary>
    internal void RequireSound()
    {
        if (File.Problems.FirstOrDefault(problem => problem.Rule != Rule.Unreadable || problem.Severity == Severity.Error) is { } problem)
        {
            throw new WsdException(problem.Rule == Rule.Untrusted ? ErrorCode.Untrusted : ErrorCode.SyntaxError, $"{problem}");
        }
    }

    /// <summary>A sentence about a value of this file, after its place.</summary>
    public string About(JsonValue value, string message) => value.Span.Length == 0 ? message : $"{File.At(value.Span)}: {message}";

    public WsdException Refuse(JsonValue value, string message, ErrorCode code = ErrorCode.InvalidValue) => new(code, About(value, message));

    /// <summary>A property that must be of one type if it is there.</summary>
    internal T? Expect<T>(JsonValue? owner, string name)
        where T : JsonValue => owner?[name] is { } value and not (T or JsonNull)
        ? throw Refuse(value, $"'{name}' must be {(typeof(T) == typeof(JsonArray) ? "a list" : typeof(T) == typeof(JsonString) ? "a string" : "an object")}, not {Wording.WithArticle(value.TypeName)}.")
        : owner?[name] as T;
}
