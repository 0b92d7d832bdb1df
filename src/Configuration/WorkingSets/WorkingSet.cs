using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Workspaces;

namespace Wsd.Configuration.WorkingSets;

/// <summary>A named part of a workspace. Several folders, and the user, can each add to it.</summary>
public sealed record WorkingSet(string Name, IReadOnlyList<SetPart> Parts);

/// <summary>What one file says of a set: paths and globs, relative to a workspace folder.</summary>
/// <param name="IsPersonal">Whether it is kept in the state folder instead of the repository.</param>
public sealed record SetPart(WorkspaceFolder Folder, bool IsPersonal, IReadOnlyList<string> Include, IReadOnlyList<string> Exclude)
{
    public const string WholeFolder = ".";

    private const string IncludeKey = "include";
    private const string ExcludeKey = "exclude";

    /// <summary>One spelling for <c>./docs/</c>, <c>/docs</c> and <c>docs</c>, on any platform.</summary>
    internal static string Normalize(string entry) =>
        string.Join('/', entry.Trim().Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(name => name != ".")) is { Length: > 0 } path
            ? path
            : WholeFolder;

    /// <summary>A list is what to include. An object that only excludes starts from the whole folder.</summary>
    internal static SetPart? Read(WorkspaceFolder folder, bool isPersonal, JsonValue? written) => written switch
    {
        JsonArray => new(folder, isPersonal, EntriesOf(written), []),
        JsonObject => new(
            folder,
            isPersonal,
            written[IncludeKey] is null && written[ExcludeKey] is not null ? [WholeFolder] : EntriesOf(written[IncludeKey]),
            EntriesOf(written[ExcludeKey])),
        _ => null,
    };

    /// <summary>In the form that it was written in, as far as that can hold it.</summary>
    internal JsonValue Write(JsonValue? old)
    {
        var (include, exclude) = (JsonArray.Of(Include.Select(entry => new JsonString(entry))), JsonArray.Of(Exclude.Select(entry => new JsonString(entry))));
        return old is not JsonObject && Exclude.Count == 0 ? include
            : (old as JsonObject ?? JsonObject.Empty).With(IncludeKey, include).With(ExcludeKey, Exclude.Count > 0 ? exclude : null);
    }

    private static List<string> EntriesOf(JsonValue? list) => [.. list?.Strings.Where(entry => !string.IsNullOrWhiteSpace(entry)) ?? []];
}
