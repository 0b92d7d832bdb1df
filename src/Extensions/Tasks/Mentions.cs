using Wsd.Configuration.Authoring;
using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Variables;

namespace Wsd.Extensions.Tasks;

/// <summary>What has a name in tasks and launch configurations. Each of the two has inputs of its own.</summary>
public enum Named
{
    Task,
    Configuration,
    TaskInput,
    LaunchInput,
}

public sealed record Mention(Named Kind, string Name, Location Location, bool IsDefinition);

/// <summary>Where tasks, launch configurations and inputs are defined and referred to, throughout a draft's workspace.</summary>
public sealed class Mentions(Draft draft)
{
    /// <summary>The draft's own come first, then those of its folder.</summary>
    private List<Mention> All => field ??= [.. Files().DistinctBy(file => file.Path).SelectMany(In)];

    /// <summary>What a value at a place should name, if anything.</summary>
    public static Named? Expected(JsoncPlace place) => place.IsKey ? null : place.Path switch
    {
        [.., "dependsOn" or "preLaunchTask" or "postDebugTask"] or [.., "dependsOn", null] => Named.Task,
        [.., "compounds", null, "configurations", null] or [.., "compounds", null, "configurations", null, "name"] => Named.Configuration,
        _ => null,
    };

    /// <summary>The innermost mention at an offset of the draft.</summary>
    public Mention? At(int offset) => In(draft.Source).Where(mention => mention.Location.Span.Start <= offset && offset < mention.Location.Span.End)
        .MinBy(mention => mention.Location.Span.Length);

    /// <summary>All mentions of the same thing. An input belongs to its file, and to the workspace file's section.</summary>
    public IEnumerable<Mention> Like(Mention mention) => Within(mention.Kind).Where(other => other.Name == mention.Name);

    public IEnumerable<string> Names(Named kind) => Within(kind).Where(mention => mention.IsDefinition).Select(mention => mention.Name).Distinct();

    public IEnumerable<string> InputsAt(JsoncPlace place) =>
        Names(draft.Kind == FileKind.Launch || place.Path is ["launch", ..] ? Named.LaunchInput : Named.TaskInput);

    private static IEnumerable<Mention> In(SourceFile file)
    {
        var kind = FileKinds.Of(file.Path);
        var tasks = (kind == FileKind.Tasks ? file.Root : file.Root["tasks"] as JsonObject) ?? JsonObject.Empty;
        var launch = (kind == FileKind.Launch ? file.Root : file.Root["launch"] as JsonObject) ?? JsonObject.Empty;
        var starters = Items(launch, "configurations").Concat(Items(launch, "compounds")).SelectMany(TaskSyntax.WithPlatforms);
        return
        [
            .. Of(Named.Task, isDefinition: true, TaskSyntax.TasksOf(tasks).Select(task => task["label"] ?? task["taskName"])),
            .. Of(Named.Task, isDefinition: false, TaskSyntax.TasksOf(tasks).SelectMany(TaskSyntax.DependenciesOf)),
            .. Of(Named.Task, isDefinition: false, starters.SelectMany(block => new[] { block["preLaunchTask"], block["postDebugTask"] })),
            .. Of(Named.Configuration, isDefinition: true, Items(launch, "configurations").Select(configuration => configuration["name"])),
            .. Of(
                Named.Configuration,
                isDefinition: false,
                Items(launch, "compounds").SelectMany(compound => Items(compound, "configurations")).Select(member => member["name"] ?? member)),
            .. Inputs(Named.TaskInput, tasks),
            .. Inputs(Named.LaunchInput, launch),
        ];

        IEnumerable<Mention> Of(Named named, bool isDefinition, IEnumerable<JsonValue?> names) =>
            names.OfType<JsonString>().Select(name => new Mention(named, name.Value, file.At(name.Span), isDefinition));

        IEnumerable<Mention> Inputs(Named named, JsonObject section) =>
            Of(named, isDefinition: true, Items(section, "inputs").Select(input => input["id"])).Concat(
                section.Texts().SelectMany(each => VariableReference.In(each.Text.Value).Where(variable => variable is { Name: "input", Argument: not null })
                    .Select(variable => new Mention(named, variable.Argument!, file.At(variable.SpanIn(file.Text, each.Text)), IsDefinition: false))));
    }

    private static IReadOnlyList<JsonValue> Items(JsonValue owner, string name) => (owner[name] as JsonArray)?.Items ?? [];

    private IEnumerable<Mention> Within(Named kind) => All.Where(mention => mention.Kind == kind && (kind is Named.Task or Named.Configuration
        || draft.Kind == FileKind.Workspace || mention.Location.File == draft.Source || FileKinds.Of(mention.Location.File.Path) == FileKind.Workspace));

    private IEnumerable<SourceFile> Files()
    {
        var (snapshot, own) = (draft.View.Snapshot, draft.Stack().Resource.Folder);
        return snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile).OrderBy(folder => folder != own)
            .SelectMany(folder => new[] { snapshot.Read(folder.ConfigurationFile("tasks.json")), snapshot.Read(folder.ConfigurationFile("launch.json")) })
            .Concat(snapshot.Workspace.File is { } file ? [snapshot.Read(file.LocalPath)] : []).Prepend(draft.Source);
    }
}
