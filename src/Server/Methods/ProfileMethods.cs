using System.ComponentModel;
using System.Text;
using Wsd.Configuration.Profiles;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record ProfileInfo(
    string Name,
    [property: Description("Who made it.")] ProfileKind Kind,
    [property: Description("The folder of its files.")] ResourceUri Uri,
    [property: Description("Whether the open workspace uses it.")] bool Active)
{
    public static ProfileInfo Of(Profile profile, Profile active) =>
        new(profile.Name, profile.Kind, ResourceUri.FromPath(profile.Folder), profile.Folder == active.Folder);
}

internal sealed record ProfilesResult(IReadOnlyList<ProfileInfo> Profiles);

internal sealed record ProfileParams(string Name);

internal sealed record CreateProfileParams(
    string Name,
    [property: Description("A profile to copy. Without one, the new profile is empty.")] string? From = null);

internal sealed record ImportProfileParams(
    [property: Description("A `.code-profile`, or a readable export.")] ResourceUri Uri,
    [property: Description("The name to give it, if not the one in the file.")] string? Name = null);

internal sealed record ExportProfileParams(
    [property: Description("Without one, the profile in use.")] string? Name = null,
    [property: Description("Plain nested JSON, without comments, instead of VS Code's strings within strings.")] bool? Readable = null,
    [property: Description("A file to write it to.")] ResourceUri? Uri = null,
    [property: Description("Replaces that file if it exists.")] bool? Overwrite = null);

internal sealed record ExportProfileResult(string Text);

/// <summary>Named sets of user settings, keybindings, snippets and extension choices.</summary>
internal static class ProfileMethods
{
    public static readonly Method<Nothing, ProfilesResult> List = new("wsd/profiles/list", "Lists the profiles, VS Code's too.", (call, _) =>
        new([.. ProfileList.Read(call.Installation).All.Select(profile => ProfileInfo.Of(profile, call.Snapshot.Profile))]));

    public static readonly Method<CreateProfileParams, ProfileInfo> Create = new("wsd/profiles/create", "Makes a profile.", (call, p) =>
    {
        var profiles = ProfileList.Read(call.Installation);
        var content = p.From is null ? ProfileContent.Blank(p.Name) : ProfileContent.Read(profiles.Get(p.From), call.Installation.Disk) with { Name = p.Name };
        return ProfileInfo.Of(profiles.Create(content), call.Snapshot.Profile);
    })
    { Mutates = true };

    public static readonly Method<ProfileParams, ProfileInfo> Use = new(
        "wsd/profiles/use", "Makes the workspace use a profile, now and whenever it is opened.", (call, p) =>
    {
        var profiles = ProfileList.Read(call.Installation);
        var profile = profiles.Get(p.Name);
        profiles.Use(call.Snapshot.Workspace, profile);
        return ProfileInfo.Of(profile, call.Session.Reload(call.Snapshot.Options with { Profile = null }).Snapshot.Profile);
    })
    { Mutates = true };

    public static readonly Method<ProfileParams, Nothing> Delete = new("wsd/profiles/delete", "Deletes a profile that `wsd` made, with its files.", (call, p) =>
    {
        ProfileList.Read(call.Installation).Delete(p.Name);
        call.Session.Reload();
        return new();
    })
    { Mutates = true };

    public static readonly Method<ImportProfileParams, ProfileInfo> Import = new("wsd/profiles/import", "Makes a profile from an exported one.", (call, p) =>
    {
        var content = CodeProfile.Parse(SourceFile.Read(call.Installation.Disk, p.Uri.RequirePath()));
        return ProfileInfo.Of(ProfileList.Read(call.Installation).Create(content with { Name = p.Name ?? content.Name }), call.Snapshot.Profile);
    })
    { Mutates = true };

    public static readonly Method<ExportProfileParams, ExportProfileResult> Export = new(
        "wsd/profiles/export", "Gives a profile as a `.code-profile`.", (call, p) =>
    {
        var disk = call.Installation.Disk;
        var content = ProfileContent.Read(p.Name is null ? call.Snapshot.Profile : ProfileList.Read(call.Installation).Get(p.Name), disk);
        var text = p.Readable == true ? CodeProfile.WriteReadable(content) : CodeProfile.Write(content);
        if (p.Uri is not null)
        {
            disk.Write(p.Uri.RequirePath(), Encoding.UTF8.GetBytes(text), p.Overwrite == true);
        }

        return new(text);
    })
    { Mutates = true };
}
