using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Checks;

/// <summary>The names by which a file can refer to a task.</summary>
internal sealed class TaskNames(CheckedFile file)
{
    // What VS Code's own task providers, and those of the best-known extensions, put before the colon.
    private static readonly string[] Providers =
    [
        "npm", "tsc", "typescript", "gulp", "grunt", "jake", "deno", "bun", "cargo", "rust", "go", "dotnet", "cmake", "c/c++", "make", "makefile", "gradle", "maven", "java",
        "java (buildartifact)", "swift", "dart", "flutter", "func", "docker-build", "docker-run", "platformio", "rake", "composer", "mix", "meson", "bazel", "eslint",
    ];

    public static string[] Platforms { get; } = ["windows", "osx", "linux"];

    private Neighbourhood Neighbours => field ??= file.Neighbours("tasks");

    private IEnumerable<JsonValue> Tasks => Neighbours.Sections.SelectMany(section => TasksOf(section.Content));

    // Before version 2.0.0, a file's command was a task of its own.
    private HashSet<string> Known => field ??= [.. Tasks.Concat(Neighbours.Sections.Select(section => section.Content)).SelectMany(NamesOf)];

    /// <summary>A file's tasks, with those of its blocks for each platform.</summary>
    public static IEnumerable<JsonValue> TasksOf(JsonValue content) => WithPlatforms(content).SelectMany(block => (block["tasks"] as JsonArray)?.Items ?? []);

    public static IEnumerable<JsonValue> WithPlatforms(JsonValue value) => Platforms.Select(platform => value[platform]).OfType<JsonObject>().Prepend(value);

    /// <summary>A task without a label goes by its command.</summary>
    public static IEnumerable<string> NamesOf(JsonValue task) =>
        new[] { task["label"] ?? task["taskName"] ?? task["command"], task["identifier"] }.Select(name => name?.AsString).OfType<string>();

    /// <summary>Reports a reference that names no task. One that is an object names a task by its definition, which only its provider can judge.</summary>
    public void CheckReference(JsonValue? reference)
    {
        if (reference is not JsonString { Value: { Length: > 0 } name } || name.Contains("${", StringComparison.Ordinal) || Known.Contains(name) || !Neighbours.IsComplete)
        {
            return;
        }

        var source = name.Split(": ", 2) is [var prefix, _] ? prefix : null;
        var near = Spelling.Nearest(name, Known);
        if (source is null || !Providers.Concat(Tasks.Select(task => task["type"]?.AsString)).Contains(source, StringComparer.OrdinalIgnoreCase))
        {
            file.Report(
                Rule.UnknownTask,
                reference.Span,
                $"There is no task '{name}'{(source is null ? "" : ", unless an extension provides it")}.{(near is null ? "" : $" Did you mean '{near}'?")}",
                near is null ? null : Fix.Replace(reference.Span, JsonFormat.Quote(near)) with { IsSafe = false },
                source is null ? Severity.Error : Severity.Warning);
        }
    }
}
