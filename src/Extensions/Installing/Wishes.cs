using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Installing;

/// <summary>An extension that a workspace asks for.</summary>
/// <param name="Location">Where it is first named. Null for a memory setting.</param>
public sealed record Wish(ExtensionName Name, bool IsRequired, Location? Location);

/// <summary>What a workspace requires or recommends.</summary>
public sealed class Wishes
{
    private const string RequiredKey = "wsd.extensions.required";

    private readonly List<Problem> problems = [];

    public Wishes(SettingsView view)
    {
        var workspace = view.Snapshot.Workspace;
        var folders = workspace.Folders.Where(folder => folder.Uri.IsFile).ToList();
        var required = folders.Select(folder => view.For(folder.Uri)).Prepend(view.Unscoped).SelectMany(stack => stack.OriginsOf(RequiredKey))
            .Where(origin => origin is { Key: RequiredKey, Ignored: null })
            .SelectMany(origin => Read(origin.Value, origin.Location?.File, isRequired: true)).ToList();

        var lists = folders.ConvertAll(folder => view.Snapshot.Read(folder.ConfigurationFile("extensions.json"))).ConvertAll(file => (File: file, Content: (JsonValue?)file.Root));
        lists.AddRange(workspace.File is { } uri && view.Snapshot.Read(uri.LocalPath) is var own ? [(own, own.Root["extensions"])] : []);
        problems.AddRange(lists.SelectMany(list => list.File.Problems));
        var unwanted = lists.SelectMany(list => Read(list.Content?["unwantedRecommendations"], list.File, isRequired: false)).Select(wish => wish.Name).ToHashSet();
        var recommended = lists.SelectMany(list => Read(list.Content?["recommendations"], list.File, isRequired: false)).Where(wish => !unwanted.Contains(wish.Name));
        All = [.. required.Concat(recommended).DistinctBy(wish => wish.Name)];
    }

    /// <summary>The required ones first.</summary>
    public IReadOnlyList<Wish> All { get; }

    public IEnumerable<Problem> Problems => problems.Distinct();

    private IEnumerable<Wish> Read(JsonValue? list, SourceFile? file, bool isRequired)
    {
        foreach (var item in list?.AsList ?? [])
        {
            if (item.AsString is { } id && ExtensionName.IsId(id))
            {
                yield return new(ExtensionName.Parse(id), isRequired, file?.At(item.Span));
            }
            else if (file is not null && !(isRequired && item.AsString?.Contains('*') == true))
            {
                // A pattern is no mistake in the setting, though it names nothing to install.
                problems.Add(new(Rule.ExtensionConflict, file.At(item.Span), ExtensionName.NotAnId(item.AsString ?? $"{item}")));
            }
        }
    }
}
