using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.State;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Profiles;

/// <summary>
/// The profiles in the user folder, and which one each workspace uses. VS Code's list is only read, since
/// a running VS Code would overwrite it. Ours live in a folder of their own, since VS Code deletes
/// whatever it does not know from its <c>profiles</c>.
/// </summary>
public sealed class ProfileList
{
    private const string ProfilesKey = "profiles";
    private const string WorkspacesKey = "workspaces";

    private readonly Installation installation;
    private readonly IFileReader reader;
    private readonly List<Problem> problems = [];
    private readonly JsonValue? own;

    internal ProfileList(Installation installation, IFileReader reader)
    {
        this.installation = installation;
        this.reader = reader;

        // At once, so that a damaged list is among the problems whichever profile is in use.
        own = Index.Read(reader, problems)[ProfilesKey];
    }

    public IReadOnlyList<Profile> All => field ??=
    [
        Default,
        .. Listed(own, ProfileKind.Wsd, OwnFolder),
        .. Listed(VscodeStorage["userDataProfiles"], ProfileKind.Vscode, Path.Join(installation.UserFolder, "profiles")),
    ];

    public IReadOnlyList<Problem> Problems => problems;

    private Profile Default => new(Profile.DefaultName, ProfileKind.Default, installation.UserFolder, installation.UserFolder, []);

    private string OwnFolder => Path.Join(installation.UserFolder, "wsdProfiles");

    private JsonObject VscodeStorage => reader.Read(Path.Join(installation.UserFolder, "globalStorage", "storage.json")).Root;

    private StateFile Index => new(Path.Join(OwnFolder, "profiles.json"), version: 1, content =>
        content[ProfilesKey] is JsonArray all
            && all.Items.All(entry => entry["name"] is JsonString && entry["location"]?.AsString is { } folder && IsPlainName(folder)));

    private StateFile Choices => new(Path.Join(installation.StateFolder, "profile-choices.json"), version: 1, content =>
        content[WorkspacesKey] is JsonObject choices && choices.Properties.All(choice => choice.Value is JsonString));

    public static ProfileList Read(Installation installation) => new(installation, new FileCache(installation.Disk));

    /// <summary>The profile of a name, whatever its case.</summary>
    public Profile Get(string name) => Find(name)
        ?? throw new WsdException(
            ErrorCode.NotFound,
            $"There is no profile '{name}'.{Wording.DidYouMean(name, All.Select(profile => profile.Name))} 'wsd profile list' shows them all.");

    /// <summary>Makes a profile. It appears whole or not at all, since it is listed only once its files are written.</summary>
    public Profile Create(ProfileContent content)
    {
        var name = content.Name.Trim();
        if (name.Length == 0 || name.Any(char.IsControl))
        {
            throw new WsdException(ErrorCode.InvalidParams, "A profile needs a name, on one line.");
        }

        EnsureFree(name, All.Select(profile => profile.Name));
        var readable = string.Concat(name.ToLowerInvariant().Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-').Take(32)).Trim('-');
        var location = $"{readable}-{Guid.NewGuid().ToString("N")[..8]}".TrimStart('-');
        var profile = new Profile(name, ProfileKind.Wsd, Path.Join(OwnFolder, location), installation.UserFolder, []);
        try
        {
            content.WriteTo(profile, installation.Disk);
            ChangeIndex(entries =>
            {
                EnsureFree(name, entries.Select(entry => entry["name"]!.AsString!));
                return entries.Append(JsonObject.Of(("name", name), ("location", location)));
            });
            return profile;
        }
        catch (WsdException)
        {
            RemoveFiles(profile);
            throw;
        }
    }

    /// <summary>Deletes one of our profiles with its files. The workspaces that used it return to the default.</summary>
    public void Delete(string name)
    {
        var profile = Get(name);
        if (profile.Kind != ProfileKind.Wsd)
        {
            throw new WsdException(ErrorCode.InvalidTarget, profile.Kind == ProfileKind.Default
                ? "The default profile cannot be deleted."
                : $"The profile '{profile.Name}' belongs to VS Code. Delete it there.");
        }

        ChangeChoices(choices => new([.. choices.Properties.Where(choice => choice.Value.AsString != profile.Name)]));
        ChangeIndex(entries => entries.Where(entry => entry["name"]!.AsString != profile.Name));
        RemoveFiles(profile);
    }

    /// <summary>Remembers the profile that a workspace uses.</summary>
    public void Use(Workspace workspace, Profile profile) => ChangeChoices(choices => choices.With(KeyOf(workspace), profile.Name));

    /// <summary>The profile that was asked for, else the one remembered here, else the one that VS Code remembers, else the default.</summary>
    internal Profile Choose(Workspace workspace, string? asked)
    {
        if ((asked ?? Choices.Read(reader, problems)[WorkspacesKey]?[KeyOf(workspace)]?.AsString) is { } name)
        {
            return Find(name) ?? Default;
        }

        var associations = VscodeStorage["profileAssociations"]?[WorkspacesKey] as JsonObject;
        return associations?.Properties.FirstOrDefault(entry => workspace.Identity?.Equals(ResourceUri.TryParse(entry.Name)) == true)?.Value.AsString is { } id
            ? All.FirstOrDefault(profile => profile.Kind == ProfileKind.Vscode && Path.GetFileName(profile.Folder) == id) ?? Default
            : Default;
    }

    internal static bool IsPlainName(string name) => name is not ("" or "." or "..") && !name.Any(c => c is '/' or '\\' or ':' || char.IsControl(c));

    private static void EnsureFree(string name, IEnumerable<string> taken)
    {
        if (taken.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw new WsdException(ErrorCode.AlreadyExists, $"There is already a profile '{name}'. Choose another name, or delete that one first.");
        }
    }

    private Profile? Find(string name) => All.FirstOrDefault(profile => profile.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private string KeyOf(Workspace workspace) => workspace.Identity is not { } uri ? "" : uri.IsFile ? reader.RealPath(uri.LocalPath) : uri.ToString();

    private IEnumerable<Profile> Listed(JsonValue? entries, ProfileKind kind, string folder)
    {
        foreach (var entry in entries?.AsList ?? [])
        {
            // Older versions of VS Code store the location as a URI object.
            var location = entry["location"]?.AsString ?? entry["location"]?["path"]?.AsString?.Split('/')[^1];
            if (entry["name"]?.AsString is { } name && location is not null && !location.Contains('\0'))
            {
                var inherited = (entry["useDefaultFlags"] as JsonObject)?.Properties.Where(flag => flag.Value.IsTruthy).Select(flag => flag.Name);
                yield return new(name, kind, Path.GetFullPath(location, folder), installation.UserFolder, [.. inherited ?? []]);
            }
        }
    }

    private void ChangeIndex(Func<IReadOnlyList<JsonValue>, IEnumerable<JsonValue>> change) =>
        Index.Update(installation.Disk, content => content.With(ProfilesKey, new JsonArray([.. change(content[ProfilesKey]?.AsList ?? [])])));

    private void ChangeChoices(Func<JsonObject, JsonObject> change) =>
        Choices.Update(installation.Disk, content => content.With(WorkspacesKey, change(content[WorkspacesKey] as JsonObject ?? JsonObject.Empty)));

    private void RemoveFiles(Profile profile) => Disk.Change(profile.Folder, () =>
    {
        if (installation.Disk.IsFolder(profile.Folder))
        {
            installation.Disk.Files.Directory.Delete(profile.Folder, recursive: true);
        }
    });
}
