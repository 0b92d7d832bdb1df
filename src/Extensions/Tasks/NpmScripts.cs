using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks;

/// <summary>The scripts of a <c>package.json</c> as tasks, named and run as VS Code's npm extension does it.</summary>
internal static class NpmScripts
{
    public const string Type = "npm";

    private const string Prefix = "npm: ";
    private const string Install = "install";

    private static readonly (string File, string Manager)[] LockFiles =
        [("package-lock.json", "npm"), ("bun.lock", "bun"), ("bun.lockb", "bun"), ("pnpm-lock.yaml", "pnpm"), ("yarn.lock", "yarn")];

    public static string LabelOf(JsonValue task) =>
        $"{Prefix}{task["script"]?.AsString}{(task["path"]?.AsString?.TrimEnd('/') is { Length: > 0 } path ? $" - {path}" : "")}";

    /// <summary>The scripts of the package at a path in a section's folder.</summary>
    public static IEnumerable<TaskDefinition> In(SettingsView view, Section section, string path = "")
    {
        if (section.Scope != Scope.Folder || PackageOf(view, section, path) is not { Exists: true } package)
        {
            return [];
        }

        var scripts = (package.Root["scripts"] as JsonObject)?.Properties ?? [];
        return scripts.Append(new(Install, new JsonNull())).DistinctBy(script => script.Name).Select(script => TaskDefinition.Detected(
            section,
            JsonObject.Of(
                ("type", Type),
                ("script", script.Name),
                ("path", path),
                ("detail", JsonString.Of(script.Value.AsString)),
                ("group", JsonString.Of(GroupOf(script.Name)))),
            package.At(script.Span)));
    }

    /// <summary>A package below the folder is found by the path in the label, so that no tree is walked.</summary>
    public static IEnumerable<TaskDefinition> Named(SettingsView view, Section section, string label) =>
        !label.StartsWith(Prefix, StringComparison.Ordinal) ? []
        : In(view, section, label.Split(" - ", 2).ElementAtOrDefault(1)?.TrimStart('/') ?? "").Where(task => task.Label == label);

    /// <param name="path">That of its package, without variables, as is the script.</param>
    public static List<string> CommandOf(SettingsView view, TaskDefinition task, string script, string path, Action<string> warn)
    {
        var package = PackageOf(view, task.Section, path) ?? throw task.Refuse($"The npm task '{task.Label}' names no folder that could hold a package.");
        if (!package.Exists || (script != Install && package.Root["scripts"]?[script] is null))
        {
            warn($"{task.Location}: {package.Path} {(package.Exists ? $"has no script '{script}'" : "does not exist")}.");
        }

        var settings = view.For(task.Section.Folder!.Uri);
        var manager = Chosen(script == Install ? null : settings.Get("npm.scriptRunner"))
            ?? Chosen(settings.Get("npm.packageManager")) ?? Detect(view, task.Section, package);
        string[] verb = script == Install ? [] : manager == "node" ? ["--run"] : ["run"];
        return [manager, .. verb, .. manager != "node" && settings.Get("npm.runSilent")?.IsTruthy == true ? ["--silent"] : Array.Empty<string>(), script];

        static string? Chosen(JsonValue? setting) => setting?.AsString is { Length: > 0 } name and not "auto" ? name : null;
    }

    private static SourceFile? PackageOf(SettingsView view, Section section, string path) =>
        section.Folder is null || path.Contains('\0')
            ? null
            : view.Snapshot.Read(section.Folder.Uri.Resolve(path, Platforms.Current).Join("package.json").LocalPath);

    private static string? GroupOf(string script) =>
        script == "test" ? "test" : script.Contains("build") || script.Contains("compile") || script.Contains("watch") ? "build" : null;

    private static string Detect(SettingsView view, Section section, SourceFile package) =>
        package.Root["packageManager"]?.AsString?.Split('@')[0] is ("npm" or "yarn" or "pnpm" or "bun") and var declared ? declared
        : new[] { Path.GetDirectoryName(package.Path), section.Folder!.Uri.LocalPath }
            .SelectMany(folder => LockFiles.Where(each => view.Snapshot.Installation.Disk.IsFile(Path.Join(folder, each.File))))
            .Select(each => each.Manager).FirstOrDefault("npm");
}
