using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks;

/// <summary>Where things stand in tasks and launch configurations. A check looks at the blocks of all systems, and a run at one.</summary>
internal static class TaskSyntax
{
    public static string[] Platforms { get; } = ["windows", "osx", "linux"];

    public static string KeyOf(Platform platform) => platform switch { Platform.Windows => "windows", Platform.Mac => "osx", _ => "linux" };

    public static IEnumerable<JsonValue> WithPlatforms(JsonValue value) => Platforms.Select(platform => value[platform]).OfType<JsonObject>().Prepend(value);

    public static IEnumerable<JsonValue> TasksOf(JsonValue content) => WithPlatforms(content).SelectMany(block => (block["tasks"] as JsonArray)?.Items ?? []);

    public static IEnumerable<JsonValue> DependenciesOf(JsonValue task) => WithPlatforms(task).SelectMany(block => block["dependsOn"]?.AsList ?? []);

    /// <summary>A task without a label goes by its command.</summary>
    public static IEnumerable<string> NamesOf(JsonValue task) =>
        new[] { task["label"] ?? task["taskName"] ?? task["command"], task["identifier"] }.Select(name => name?.AsString).OfType<string>();

    public static IEnumerable<JsonObject> ObjectsIn(JsonValue? owner, string name) => (owner?[name] as JsonArray)?.Items.OfType<JsonObject>() ?? [];

    /// <summary>The properties of one object over those of another, which gives the result its place in the file.</summary>
    /// <param name="merged">The names of the objects inside that are merged in turn, and not replaced.</param>
    public static JsonObject Overlay(JsonValue? below, JsonValue? above, params string[] merged) => new(
    [
        .. (below as JsonObject)?.Properties ?? [],
        .. ((above as JsonObject)?.Properties ?? []).Select(property =>
            merged.Contains(property.Name) && property.Value is JsonObject
                ? property with { Value = Overlay(below?[property.Name], property.Value, merged) }
                : property),
    ])
    { Span = (below ?? above)?.Span ?? default };
}
