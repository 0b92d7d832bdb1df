using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Languages;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Settings;

/// <summary>What belongs to one connection and bears on its settings.</summary>
/// <param name="Platform">The system that conditions and variables take this to be.</param>
public sealed record ClientState(Platform Platform)
{
    public string? RemoteName { get; init; }

    public ClientEnvironment Environment { get; init; } = ClientEnvironment.Own;

    public JsonObject ContextKeys { get; init; } = JsonObject.Empty;

    public MemorySettings Memory { get; init; } = MemorySettings.Empty;
}

/// <summary>The settings as one connection sees them at one moment.</summary>
public sealed class SettingsView(Snapshot snapshot, ClientState client)
{
    private const string PlainText = LanguageTable.PlainText;

    public Snapshot Snapshot => snapshot;

    public ClientState Client => client;

    /// <summary>Leaves out the workspace's own files and <c>.editorconfig</c>. Its folders still give variables their values.</summary>
    public bool OmitsWorkspace { get; init; }

    /// <summary>The settings of the workspace as a whole.</summary>
    public SettingsStack Unscoped => field ??= new(this, new());

    private LanguageMatcher Associations => field ??= LanguageMatcher.ForAssociations(Unscoped.Get("files.associations"));

    /// <summary>The settings for a file, a folder or a language. A file's language is detected unless it is given.</summary>
    public SettingsStack For(ResourceUri? uri, string? languageId = null)
    {
        if (uri is null)
        {
            return languageId is null ? Unscoped : new(this, new(LanguageId: languageId));
        }

        var resource = Locate(uri);
        snapshot.NoteInterest(resource);
        return new(this, resource with { LanguageId = languageId ?? (resource.IsFolder ? null : DetectLanguage(resource)) });
    }

    public string DetectLanguage(ResourceUri uri) => DetectLanguage(Locate(uri));

    /// <summary>The language of a document that an editor has open: by <c>files.associations</c>, then by the editor's word, then by its name.</summary>
    public string LanguageOf(ResourceUri uri, string editorLanguageId)
    {
        var said = editorLanguageId.Length == 0 ? PlainText : EditorLanguages.ToVsCode(editorLanguageId);
        return Associations.Match(uri)
            ?? (said != PlainText && snapshot.Installation.Languages.Ids.Contains(said) ? said
                : DetectLanguage(uri) is not PlainText and var detected ? detected
                : said);
    }

    /// <summary>The settings of a folder, which need not exist.</summary>
    internal SettingsStack ForFolder(ResourceUri uri, string? languageId = null) =>
        new(this, new(uri, snapshot.Workspace.FolderOf(uri), IsFolder: true, languageId));

    private Resource Locate(ResourceUri uri)
    {
        var folder = snapshot.Workspace.FolderOf(uri);
        return new(uri, folder, IsFolder: uri.Equals(folder?.Uri) || (uri.IsFile && snapshot.Files.Source.IsFolder(uri.LocalPath)));
    }

    private string DetectLanguage(Resource resource) =>
        Associations.Match(resource.Uri!) ?? snapshot.Installation.Languages.Detect(resource.Uri!, () => snapshot.FirstLineOf(resource));
}
