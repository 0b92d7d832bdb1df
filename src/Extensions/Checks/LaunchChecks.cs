using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Tasks;

namespace Wsd.Extensions.Checks;

/// <summary><c>launch.json</c>, and the same section of a workspace file.</summary>
internal static class LaunchChecks
{
    public static void Run(CheckedFile file)
    {
        if (file.Section(FileKind.Launch, "launch") is not { } content)
        {
            return;
        }

        var (configurations, compounds) = (file.ObjectsIn(content, "configurations"), file.ObjectsIn(content, "compounds"));
        var tasks = new TaskNames(file);
        foreach (var block in configurations.Concat(compounds).SelectMany(TaskSyntax.WithPlatforms))
        {
            tasks.CheckReference(block["preLaunchTask"]);
            tasks.CheckReference(block["postDebugTask"]);
        }

        configurations.ForEach(new VariableChecks(file, "launch", content).CheckConfiguration);
        if (compounds.Count > 0 && file.Neighbours("launch") is var neighbours && neighbours.TrueForAll(near => near.IsComplete))
        {
            foreach (var member in compounds.SelectMany(compound => file.Expect<JsonArray>(compound, "configurations")?.Items ?? []))
            {
                CheckMember(file, member, neighbours.ConvertAll(FoldersByName));
            }
        }
    }

    /// <summary>The folders that have a configuration of each name.</summary>
    private static ILookup<string, string?> FoldersByName(Neighbourhood near) => near.Index("names", () => near.Sections
        .SelectMany(section =>
            (section.Content["configurations"]?.AsList ?? []).Select(configuration => (section.Folder, Name: configuration["name"]?.AsString ?? "")))
        .ToLookup(configuration => configuration.Name, configuration => configuration.Folder));

    private static void CheckMember(CheckedFile file, JsonValue member, List<ILookup<string, string?>> known)
    {
        // Opened alone, a folder is named after wherever it was cloned to, so its name cannot be judged.
        var folder = file.FolderNames.Any() ? member["folder"]?.AsString : null;
        if ((member["name"] ?? member) is not JsonString name || known.Exists(names => names[name.Value].Any(holder => folder is null || holder == folder)))
        {
            return;
        }

        // A folder without any configurations may leave its launch.json to each developer.
        var all = known.SelectMany(names => names).ToList();
        if (folder is null || !file.FolderNames.Contains(folder) || all.Exists(holders => holders.Contains(folder)))
        {
            var hint = all.Exists(same => same.Key == name.Value) ? "" : Wording.DidYouMean(name.Value, all.Select(same => same.Key));
            file.Report(
                Rule.UnknownConfiguration,
                name.Span,
                $"There is no launch configuration '{name.Value}'{(folder is null ? "" : $" in the folder '{folder}'")}.{hint}");
        }
    }
}
