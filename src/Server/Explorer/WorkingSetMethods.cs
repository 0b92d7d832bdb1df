using System.ComponentModel;
using Wsd.Configuration.Settings;
using Wsd.Configuration.WorkingSets;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Explorer;

internal sealed record WorkingSetPart(
    [property: Description("The workspace folder that its paths are relative to.")] ResourceUri Folder,
    [property: Description("Whether it is in the state folder, and not in `.vscode/workingSets.json`.")] bool Personal,
    IReadOnlyList<string> Include,
    IReadOnlyList<string> Exclude);

internal sealed record WorkingSetInfo(string Name, bool Active, IReadOnlyList<WorkingSetPart> Parts);

internal sealed record WorkingSetsInfo(IReadOnlyList<WorkingSetInfo> Sets, IReadOnlyList<FileProblem> Problems, IReadOnlyList<string>? Warnings = null)
{
    public static WorkingSetsInfo Of(SettingsView view)
    {
        var list = new WorkingSetList(view);
        var active = list.Chosen;
        return new(
            [
                .. list.All.Select(set => new WorkingSetInfo(
                    set.Name,
                    active.Contains(set.Name),
                    [.. set.Parts.Select(part => new WorkingSetPart(part.Folder.Uri, part.IsPersonal, part.Include, part.Exclude))])),
            ],
            [.. list.Problems.Select(FileProblem.Of)]);
    }
}

internal sealed record ActivateParams(
    [property: Description("All the sets that are to be active. With none, everything is visible.")] IReadOnlyList<string> Names,
    [property: Description("Whether clients that start later begin with them. A confined client's choice is never remembered.")] bool Remember = true);

internal sealed record SetParams(string Name);

internal sealed record RenameSetParams(string Name, string NewName);

internal sealed record SetEntriesParams(
    string Name,
    [property: Description("Files and folders, each in the workspace folder that holds it.")] IReadOnlyList<ResourceUri>? Uris = null,
    [property: Description("Paths and globs, relative to `folder`.")] IReadOnlyList<string>? Include = null,
    [property: Description("The same, for what to leave out.")] IReadOnlyList<string>? Exclude = null,
    [property: Description("A workspace folder. By default the first.")] ResourceUri? Folder = null,
    [property: Description("Whether to change the user's own sets and not the repository's. By default, only for a set that is all personal.")]
    bool? Personal = null);

/// <summary>Narrowing a workspace to the part that somebody works on.</summary>
internal static class WorkingSetMethods
{
    public static readonly Notification<WorkingSetsInfo> DidChange = new(
        "wsd/workingSets/didChange", Topic.WorkingSets, "The working sets changed, or which of them are active.");

    public static readonly Method<Nothing, WorkingSetsInfo> List = new(
        "wsd/workingSets/list", "Lists the working sets.", (call, _) => WorkingSetsInfo.Of(call.View));

    public static readonly Method<ActivateParams, WorkingSetsInfo> Activate = new(
        "wsd/workingSets/activate", "Chooses this connection's working sets.", (call, p) =>
    {
        var list = new WorkingSetList(call.View);
        var names = p.Names.Select(name => list.Get(name).Name).ToList();
        var result = WorkingSetsInfo.Of(call.Session.Change(client => WorkingSetList.WithActive(client, names)));
        try
        {
            new WorkingSetEditor(list).Remember(old => p.Remember && call.Session.Reach == Reach.Everywhere ? names : old);
            return result;
        }
        catch (WsdException e) when (call.Session.Peer is not null)
        {
            return result with { Warnings = [$"The choice holds, but is not remembered. {e.Message}"] };
        }
    })
    { Mutates = true };

    public static readonly Method<SetEntriesParams, WorkingSetsInfo> Create = Editing<SetEntriesParams>("create", "Makes a working set.",
        (call, editor, p) => editor.Create(p.Name, EntriesOf(call, editor, p), FolderOf(call, p), p.Personal == true));

    public static readonly Method<SetEntriesParams, WorkingSetsInfo> Add = Editing<SetEntriesParams>("add", "Adds paths, globs or exclusions to a working set.",
        (call, editor, p) => editor.Add(p.Name, EntriesOf(call, editor, p), p.Personal));

    public static readonly Method<SetEntriesParams, WorkingSetsInfo> Remove = Editing<SetEntriesParams>(
        "remove",
        "Takes them out. A path that another entry includes is excluded instead.",
        (call, editor, p) => editor.Remove(p.Name, EntriesOf(call, editor, p), p.Personal));

    public static readonly Method<RenameSetParams, WorkingSetsInfo> Rename = Editing<RenameSetParams>(
        "rename", "Renames a working set wherever it is written.", (call, editor, p) =>
    {
        editor.Rename(p.Name, p.NewName);
        ChangeActive(call, names => names.Select(name => name == p.Name ? p.NewName : name));
    });

    public static readonly Method<SetParams, WorkingSetsInfo> Delete = Editing<SetParams>(
        "delete", "Deletes a working set wherever it is written. Its files stay.", (call, editor, p) =>
    {
        editor.Delete(p.Name);
        ChangeActive(call, names => names.Where(name => name != p.Name));
    });

    /// <summary>Gives a client the remembered sets as its own, so that another's later choice does not move it, and tells it of changes.</summary>
    public static void Start(Session session)
    {
        var remembered = new WorkingSetList(session.View).Chosen;
        session.Change(client => WorkingSetList.WithActive(client, remembered));
        string? last = null;
        session.Subscribed += () => last = Describe();
        session.Changed += () =>
        {
            if (Describe() is var now && now != last && (last = now) is not null)
            {
                session.Peer?.Notify(DidChange.Name, now!);
            }
        };

        string? Describe() => session.Hears(Topic.WorkingSets) ? ProtocolJson.Write(WorkingSetsInfo.Of(session.View)) : null;
    }

    private static Method<T, WorkingSetsInfo> Editing<T>(string name, string summary, Action<Call, WorkingSetEditor, T> edit)
        where T : class => new($"wsd/workingSets/{name}", summary, (call, p) =>
        {
            edit(call, new(new(call.View)), p);
            return WorkingSetsInfo.Of(call.Session.Reload());
        })
        { Mutates = true };

    private static void ChangeActive(Call call, Func<IEnumerable<string>, IEnumerable<string>> change) =>
        call.Session.Change(client =>
            client.ContextKeys[WorkingSetList.ContextKey] is { } names ? WorkingSetList.WithActive(client, change(names.Strings)) : client);

    private static WorkspaceFolder FolderOf(Call call, SetEntriesParams p) =>
        call.Snapshot.Workspace.Folders.FirstOrDefault(folder => folder.Uri.IsFile && p.Folder?.Equals(folder.Uri) != false)
        ?? throw new WsdException(
            ErrorCode.InvalidTarget, p.Folder is null ? "No folder is open." : $"{p.Folder.LocalPath}: this is not one of the workspace's folders.");

    private static List<SetEntry> EntriesOf(Call call, WorkingSetEditor editor, SetEntriesParams p) =>
    [
        .. p.Uris?.Select(editor.EntryFor) ?? [],
        .. p.Include?.Select(text => new SetEntry(FolderOf(call, p), text)) ?? [],
        .. p.Exclude?.Select(text => new SetEntry(FolderOf(call, p), text, IsExclusion: true)) ?? [],
    ];
}
