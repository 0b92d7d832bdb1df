using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using static Wsd.Extensions.Tasks.TaskSyntax;

namespace Wsd.Extensions.Checks;

/// <summary>The names by which a file can refer to a task.</summary>
internal sealed class TaskNames(CheckedFile file)
{
    // What VS Code's own task providers, and those of the best-known extensions, put before the colon.
    private static readonly string[] Providers =
    [
        "npm", "tsc", "typescript", "gulp", "grunt", "jake", "deno", "bun", "cargo", "rust",
        "go", "dotnet", "cmake", "c/c++", "make", "makefile", "gradle", "maven", "java",
        "java (buildartifact)", "swift", "dart", "flutter", "func", "docker-build",
        "docker-run", "platformio", "rake", "composer", "mix", "meson", "bazel", "eslint",
        "colcon", "catkin_make", "catkin", "zig", "xmake", "haxe", "lime", "sweetpad",
        "r", "just", "task", "nx", "west", "esp-idf", "ant", "msbuild", "cabal", "stack",
    ];

    private List<Neighbourhood> Neighbours => field ??= file.Neighbours("tasks");

    /// <summary>Reports a reference that names no task. One that is an object names a task by its definition, which only its provider can judge.</summary>
    public void CheckReference(JsonValue? reference)
    {
        if (reference is not JsonString { Value: { Length: > 0 } name } || name.Contains("${", StringComparison.Ordinal)
            || Neighbours.Exists(near => !near.IsComplete || Known(near).Contains(name)))
        {
            return;
        }

        var source = name.Split(": ", 2) is [var prefix, _] ? prefix : null;
        if (source is null || !Neighbours.Exists(near => Sources(near).Contains(source)))
        {
            var near = Spelling.Nearest(name, Neighbours.SelectMany(Known));
            file.Report(
                Rule.UnknownTask,
                reference.Span,
                $"There is no task '{name}'{(source is null ? "" : ", unless an extension provides it")}.{Wording.DidYouMean(near)}",
                near is null ? null : Fix.Replace(reference.Span, JsonFormat.Quote(near)) with { IsSafe = false },
                source is null ? Severity.Error : Severity.Warning);
        }
    }

    // Before version 2.0.0, a file's command was a task of its own.
    private static HashSet<string> Known(Neighbourhood near) => near.Index("names", () =>
        near.Sections.SelectMany(section => TasksOf(section.Content).Concat(WithPlatforms(section.Content))).SelectMany(NamesOf).ToHashSet());

    private static HashSet<string> Sources(Neighbourhood near) => near.Index("sources", () =>
        near.Sections.SelectMany(section => TasksOf(section.Content))
            .Select(task => task["type"]?.AsString)
            .OfType<string>()
            .Concat(Providers)
            .ToHashSet(StringComparer.OrdinalIgnoreCase));
}
