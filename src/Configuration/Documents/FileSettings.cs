using Wsd.Configuration.Finding;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Documents;

/// <summary>
/// The settings that bear on reading and changing files. Unlike <see cref="SettingsView.For"/> it does not have each folder
/// followed from then on, since one operation may pass through thousands.
/// </summary>
public sealed class FileSettings(SettingsView view)
{
    public bool UsesTrash => view.Unscoped.Get("files.enableTrash")?.AsBoolean != false;

    /// <summary>How long those who hear of an operation beforehand may hold it up. With no time, they are not asked.</summary>
    public TimeSpan ParticipantBudget =>
        TimeSpan.FromMilliseconds(view.Unscoped.Get("files.participants.timeout") is JsonNumber number ? Math.Clamp(number.Value, 0, int.MaxValue) : 0);

    /// <summary>As in VS Code, an encoding that does not exist gives way to UTF-8.</summary>
    public string EncodingOf(ResourceUri file) =>
        OptionsOf(file, view.DetectLanguage(file)).Encoding is var id && TextEncodings.Find(id) is not null ? id : TextEncodings.Utf8;

    /// <summary>As in VS Code, the user's settings and the workspace file never are, or there would be no way to take that back.</summary>
    public bool IsReadOnly(ResourceUri uri) => OptionsOf(uri).IsReadOnly
        && !uri.Equals(view.Snapshot.Workspace.File) && !ResourceUri.FromPath(view.Snapshot.Installation.UserFolder).Contains(uri);

    /// <summary>False if no setting could make anything below a folder read-only.</summary>
    public bool MayHoldReadOnly(ResourceUri folder) =>
        view.Snapshot.Workspace.Folders.Select(inner => inner.Uri).Where(folder.Contains).Append(folder).Select(uri => view.ForFolder(uri)).Any(stack =>
            stack.Get("files.readonlyInclude") is JsonObject { Properties.Count: > 0 }
                || stack.Get("files.readonlyFromPermissions")?.IsTruthy == true || MayDifferBelow(stack));

    /// <summary>Tells whether <c>files.exclude</c> hides an entry of a folder.</summary>
    /// <param name="names">All the names in the folder.</param>
    public Func<string, bool> ExcludesIn(ResourceUri folder, IEnumerable<string> names)
    {
        var stack = view.ForFolder(folder);
        var rules = FolderRules.ExcludesOf(stack.Get("files.exclude"));
        var (prefix, siblings) = (
            stack.Resource.Path!.Trim('/') is [_, ..] path ? path + "/" : "", names.ToHashSet(folder.IsFile ? LocalPath.Comparer : StringComparer.Ordinal));
        return name => Array.Exists(rules, rule => rule.Excludes(prefix, name, siblings.Contains));
    }

    /// <summary>Whether a file in a folder could have settings that the folder has not.</summary>
    private bool MayDifferBelow(SettingsStack folder) => folder.Get(SettingsStack.NestedSettings)?.AsBoolean == true || folder.Overrides.Count > 0
        || folder.Layers.Any(layer => layer.Exclusion is not null) || view.Client.Memory.Parts.Any(part => part.Scope is not null);

    private DocumentOptions OptionsOf(ResourceUri uri, string? languageId = null) =>
        new(new(view, new(uri, view.Snapshot.Workspace.FolderOf(uri), IsFolder: false, languageId)));
}
