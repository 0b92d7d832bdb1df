using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using static Wsd.Extensions.Tasks.TaskSyntax;

namespace Wsd.Extensions.Tasks;

/// <summary>A task on one system: what was written for it, over the defaults of its file.</summary>
public sealed class TaskDefinition
{
    private static readonly string[] Merged = ["options", "env", "shell", "presentation"];

    private TaskDefinition(Section section, JsonObject json, Location location) => (Section, Json, Location) = (section, json, location);

    public Section Section { get; }

    public Location Location { get; }

    public string Label => field ??= (Json["label"] ?? Json["taskName"])?.AsString
        ?? (Type == NpmScripts.Type ? NpmScripts.LabelOf(Json) : NamesOf(Json).FirstOrDefault() ?? Type);

    public string Type => Json["type"]?.AsString ?? (Json["isShellCommand"]?.IsTruthy == true ? "shell" : "process");

    /// <summary>Whether it has no command of its own, and only gathers other tasks.</summary>
    public bool IsComposite => Type is "shell" or "process" && Json["command"]?.IsTruthy != true && Json["dependsOn"] is not null;

    public string? Detail => Json["detail"]?.AsString;

    public string? Group => (Json["group"]?["kind"] ?? Json["group"])?.AsString is { } kind and not "none" ? kind : null;

    public bool IsDefault => Json["group"]?["isDefault"]?.AsBoolean == true;

    public bool IsBackground => (Json["isBackground"] ?? Json["isWatching"])?.IsTruthy == true;

    public bool IsHidden => Json["hide"]?.IsTruthy == true;

    /// <summary>Whether it was found in a <c>package.json</c>, and not written as a task.</summary>
    public bool IsDetected => Location.File != Section.File;

    public bool IsSequence => Json["dependsOrder"]?.AsString == "sequence";

    public bool Echoes => Json["presentation"]?["echo"]?.AsBoolean != false;

    public double InstanceLimit => Math.Max(1, (Json["runOptions"]?["instanceLimit"] as JsonNumber)?.Value ?? 1);

    /// <summary>What tells it from other tasks, in any snapshot.</summary>
    public string Key => $"{Section.File.Path}\n{Label}";

    internal JsonObject Json { get; }

    internal IReadOnlyList<JsonValue> Dependencies => Json["dependsOn"] is null or JsonNull ? [] : Json["dependsOn"]!.AsList;

    /// <summary>A task in the file's block for the system takes the place of one with its label.</summary>
    public static List<TaskDefinition> In(Section section, Platform platform)
    {
        var (content, system) = (section.Content, KeyOf(platform));
        var defaults = Overlay(content, content[system], Merged);
        var special = Read(content[system]);
        var replaced = special.Select(task => task.Label).ToHashSet();
        return [.. Read(content).Where(task => !replaced.Contains(task.Label)), .. special];

        List<TaskDefinition> Read(JsonValue? block) =>
            [
                .. ObjectsIn(block, "tasks").Select(task =>
                    new TaskDefinition(section, WithDefaults(Overlay(task, task[system], Merged), defaults), section.File.At(task.Span))),
            ];
    }

    internal static TaskDefinition Detected(Section section, JsonObject json, Location location) => new(section, json, location);

    public WsdException Refuse(string message, ErrorCode code = ErrorCode.InvalidValue) => new(code, $"{Location}: {message}");

    /// <summary>As in VS Code, a task's <c>env</c> takes the place of the file's, and one that only gathers others takes no command from the file.</summary>
    private static JsonObject WithDefaults(JsonObject task, JsonObject defaults)
    {
        var isProvided = task["type"]?.AsString is not (null or "shell" or "process");
        var takesCommand = !isProvided && task["command"] is null && task["dependsOn"] is null && defaults["command"] is not null;
        var inherited = JsonObject.Of(
            ("type", defaults["type"]),
            ("options", isProvided ? (defaults["options"] as JsonObject)?.With("cwd", null) : defaults["options"]),
            ("presentation", defaults["presentation"]),
            ("problemMatcher", defaults["problemMatcher"]),
            ("command", takesCommand ? defaults["command"] : null));
        var whole = Overlay(inherited, task, "options", "shell", "presentation");
        return takesCommand ? whole.With("args", JsonArray.Of([.. defaults["args"]?.AsList ?? [], .. task["args"]?.AsList ?? []])) : whole;
    }
}
