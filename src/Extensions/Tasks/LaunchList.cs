using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Variables;
using Wsd.FileSystem;
using static Wsd.Extensions.Tasks.TaskSyntax;

namespace Wsd.Extensions.Tasks;

/// <summary>A launch configuration or a compound, with its block for the system applied.</summary>
public sealed record LaunchEntry(Section Section, JsonObject Json, bool IsCompound)
{
    public string Name => Json["name"]?.AsString ?? "";
}

/// <param name="Compound">Its own properties, if it is one.</param>
public sealed record ResolvedLaunch(
    IReadOnlyList<JsonValue> Configurations, JsonValue? Compound, IReadOnlyList<Unresolved> Unresolved, IReadOnlyList<string> Warnings);

/// <summary>The launch configurations and compounds of a workspace.</summary>
public sealed class LaunchList(SettingsView view)
{
    private const string Configurations = "configurations";
    private const string Compounds = "compounds";

    public List<Section> Sections { get; } = Section.All(view.Snapshot, "launch");

    public IEnumerable<Problem> Problems => Sections.SelectMany(section => section.ProblemsIn(Configurations, Compounds));

    public List<LaunchEntry> All => field ??= [.. Sections.SelectMany(section => In(section, Configurations).Concat(In(section, Compounds)))];

    public LaunchEntry Find(string name, string? folder) => Find(All, name, folder, near: null);

    public async Task<ResolvedLaunch> ResolveAsync(LaunchEntry entry, Circumstances run)
    {
        var (configurations, left) = (new List<JsonValue>(), new List<Unresolved>());
        var members = entry.IsCompound ? MembersOf(entry) : [entry];
        foreach (var member in members)
        {
            configurations.Add(await ExpandAsync(member.Section, member.Json));
        }

        var warnings = members.Append(entry).SelectMany(each => each.Section.File.Problems).Select(problem => $"{problem}").Distinct();
        return new(
            configurations,
            entry.IsCompound ? await ExpandAsync(entry.Section, entry.Json.With(Configurations, null)) : null,
            [.. left.Distinct()],
            [.. warnings]);

        Task<JsonValue> ExpandAsync(Section section, JsonObject json) => new Substitution(run, section) { Left = left }.ValueAsync(json);
    }

    private IEnumerable<LaunchEntry> In(Section section, string list) => ObjectsIn(section.Content, list).Select(written => new LaunchEntry(
        section,
        new([.. Overlay(written, written[KeyOf(view.Client.Platform)]).Properties.Where(property => !Platforms.Contains(property.Name))])
        {
            Span = written.Span,
        },
        list == Compounds));

    /// <summary>Unlike with tasks, VS Code takes the first of a name in a file.</summary>
    private LaunchEntry Find(IEnumerable<LaunchEntry> among, string name, string? folder, Section? near)
    {
        var only = folder is null ? null : Section.OfFolder(Sections, folder);
        var found = Section.Choose(
            among.Where(entry => entry.Name == name && (only is null || entry.Section == only)).Reverse(),
            entry => entry.Section,
            $"a launch configuration '{name}'",
            near);
        (found is null ? Sections : [found.Section]).ForEach(section => section.RequireSound());
        return found ?? throw new WsdException(
            ErrorCode.NotFound,
            $"There is no launch configuration '{name}'{(folder is null ? "" : $" in the folder '{folder}'")}.{Wording.DidYouMean(name, among.Select(entry => entry.Name))}");
    }

    private List<LaunchEntry> MembersOf(LaunchEntry compound)
    {
        var members = compound.Section.Expect<JsonArray>(compound.Json, Configurations)
            ?? throw compound.Section.Refuse(compound.Json, $"The compound '{compound.Name}' needs '{Configurations}'.");
        return [.. members.Items.Select(member =>
        {
            var name = (member["name"] ?? member).AsString
                ?? throw compound.Section.Refuse(member, "A compound lists names, or objects with a 'name' and a 'folder'.");
            try
            {
                return Find(All.Where(entry => !entry.IsCompound), name, member["folder"]?.AsString, compound.Section);
            }
            catch (WsdException e) when (e.Code is ErrorCode.NotFound or ErrorCode.InvalidParams)
            {
                throw compound.Section.Refuse(member, e.Message, e.Code);
            }
        })];
    }
}
