using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.State;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;

namespace Wsd.Configuration.WorkingSets;

/// <summary>A workspace's working sets, shared and personal, and which of them a client has active.</summary>
public sealed class WorkingSetList
{
    /// <summary>The context key that holds the names of a client's active sets.</summary>
    public const string ContextKey = "activeWorkingSets";

    internal const string FileName = "workingSets.json";
    internal const string FoldersKey = "folders";
    internal const string ActiveKey = "active";

    private readonly SettingsView view;
    private readonly List<Problem> problems = [];

    public WorkingSetList(SettingsView view) => this.view = view;

    /// <summary>In the order in which they are written.</summary>
    public IReadOnlyList<WorkingSet> All => field ??=
        [
            .. Snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile)
                .SelectMany(PartsIn)
                .GroupBy(named => named.Name, named => named.Part)
                .Select(parts => new WorkingSet(parts.Key, [.. parts])),
        ];

    /// <summary>
    /// The names that the client has activated, or else those that are remembered. One
    /// may be of a set that is gone for now, as on another branch.
    /// </summary>
    public IReadOnlyList<string> Chosen => [.. (view.Client.ContextKeys[ContextKey] ?? Stored[ActiveKey]?[Snapshot.Key])?.Strings ?? []];

    public IReadOnlyList<WorkingSet> Active => [.. Chosen.SelectMany(name => All.Where(set => set.Name == name))];

    /// <summary>What is wrong in the files that were read so far.</summary>
    public IReadOnlyList<Problem> Problems => problems;

    internal Snapshot Snapshot => view.Snapshot;

    /// <summary>Holds the personal sets by folder, and the names last activated by workspace.</summary>
    internal StateFile State => new(Path.Join(Snapshot.Installation.StateFolder, "working-sets.json"), version: 1, content =>
        IsMapOf(content[FoldersKey], sets => IsMapOf(sets, set => set is JsonArray or JsonObject)) && IsMapOf(content[ActiveKey], names => names is JsonArray));

    private JsonObject Stored => field ??= State.Read(Snapshot.Files, problems);

    public static ClientState WithActive(ClientState client, IEnumerable<string> names) =>
        client with { ContextKeys = client.ContextKeys.With(ContextKey, JsonArray.Of(names.Distinct().Select(name => new JsonString(name)))) };

    /// <exception cref="WsdException">There is no such set.</exception>
    public WorkingSet Get(string name) => All.FirstOrDefault(set => set.Name == name) ?? throw new WsdException(
        ErrorCode.NotFound,
        $"There is no working set '{name}'.{Wording.DidYouMean(name, All.Select(set => set.Name))}{(problems is [var problem, ..] ? $" {problem}" : "")}");

    private static bool IsMapOf(JsonValue? map, Func<JsonValue, bool> isWellFormed) =>
        map is null || (map is JsonObject entries && entries.Properties.All(entry => isWellFormed(entry.Value)));

    private IEnumerable<(string Name, SetPart Part)> PartsIn(WorkspaceFolder folder)
    {
        var file = Snapshot.ReaderFor(folder).Read(folder.ConfigurationFile(FileName));
        problems.AddRange(file.Problems);
        problems.AddRange(file.Root.Texts()
            .Select(each => Glob.FindMistake(each.Text.Value) is { } mistake
                ? new Problem(Rule.InvalidGlob, file.At(each.Text.Span), $"The glob is not valid: {mistake}.")
                : null)
            .OfType<Problem>());
        foreach (var (sets, isPersonal) in new[]
        {
            (file.Root, false),
            (Stored[FoldersKey]?[Snapshot.KeyOf(folder.Uri)] as JsonObject ?? JsonObject.Empty, true),
        })
        {
            foreach (var written in sets.Properties.Where(property => property.Name != "$schema"))
            {
                if (SetPart.Read(folder, isPersonal, written.Value) is { } part)
                {
                    yield return (written.Name, part);
                }
                else
                {
                    problems.Add(new(
                        Rule.Syntax,
                        file.At(written.Value.Span),
                        $"The set '{written.Name}' must be a list of paths, or an object with 'include' and 'exclude'."));
                }
            }
        }
    }
}
