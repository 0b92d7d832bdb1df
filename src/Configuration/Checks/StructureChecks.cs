using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;

namespace Wsd.Configuration.Checks;

/// <summary>What reading a file and its bases has found, repeated keys, and a workspace file's folders.</summary>
internal static class StructureChecks
{
    public static void Run(CheckedFile file)
    {
        var paths = file.Files.Select(source => source.Path).ToHashSet();
        var loading = file.Settings.Count == 0
            ? []
            : file.View.Snapshot.Problems.Concat(file.View.Unscoped.FileProblems).Where(problem => paths.Contains(problem.Location.File.Path));
        foreach (var problem in (file.Kind == FileKind.Keybindings ? file.Source.ListProblems : file.Source.Problems).Concat(loading))
        {
            file.Report(problem);
        }

        foreach (var source in file.Files)
        {
            FindRepeats(file, source, source.Json.Root);
        }

        if (file.Kind == FileKind.Workspace)
        {
            _ = file.Expect<JsonObject>(file.Source.Root, "settings");
            CheckFolders(file);
        }
    }

    private static void FindRepeats(CheckedFile file, SourceFile source, JsonValue? value)
    {
        if (value is JsonObject { Written: var written } container && written.Count > container.Properties.Count)
        {
            // Where JSON has no comments, people write "//" keys.
            foreach (var same in written.Index()
                .Where(entry => !entry.Item.Name.StartsWith("//", StringComparison.Ordinal))
                .GroupBy(entry => entry.Item.Name)
                .Select(group => group.ToList()))
            {
                var (first, isHarmless) = (same[0].Item, same.TrueForAll(entry => JsonValue.AreEqual(entry.Item.Value, same[0].Item.Value)));
                foreach (var (index, repeat) in same.Skip(1))
                {
                    var line = source.Lines.PositionOf(first.NameSpan.Start).Line + 1;
                    file.Report(new(
                        Rule.DuplicateKey,
                        source.At(repeat.NameSpan),
                        $"'{repeat.Name}' is already on line {line}{(isHarmless ? "" : ", and only the last value counts")}.")
                    {
                        Fix = isHarmless && same.Count == 2 && source.Json.Errors.Count == 0 && !HoldsComment(source, repeat)
                            ? new("Remove the repeat", new JsoncLayout(source.Text, source.Json.Root!).Remove(container, index))
                            : null,
                    });
                }
            }
        }

        foreach (var inner in value switch
        {
            JsonObject properties => properties.Written.Select(property => property.Value),
            JsonArray array => array.Items,
            _ => [],
        })
        {
            FindRepeats(file, source, inner);
        }
    }

    private static bool HoldsComment(SourceFile source, JsonProperty property) =>
        JsoncScanner.Comments(source.Text.Substring(property.Span.Start, property.Span.Length)).Any();

    private static void CheckFolders(CheckedFile file)
    {
        var disk = file.Surroundings.Installation.Disk;
        foreach (var entry in (file.Source.Root[WorkspaceFile.Folders] as JsonArray)?.Items ?? [])
        {
            if (WorkspaceFile.FolderOf(entry, file.View.Snapshot.Workspace.File!) is { Uri: { IsFile: true } uri } && !disk.IsFolder(uri.LocalPath))
            {
                var written = entry["path"] as JsonString ?? entry["uri"]!;
                file.Report(
                    Rule.MissingPath, written.Span, $"The folder '{written.AsString}' {(disk.IsFile(uri.LocalPath) ? "is a file" : "does not exist")}.");
            }
        }
    }
}
