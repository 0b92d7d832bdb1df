using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Proxy.Servers;

/// <summary>What one server may have of the settings at one moment. Of an untrusted workspace's it gets none, since any may name a program.</summary>
internal sealed class ServerSettings(KnownServer server, SettingsView all, Action<string> warn)
{
    private readonly SettingsView given = all.Snapshot.IsTrusted ? all : new(all.Snapshot, all.Client) { OmitsWorkspace = true };

    public ScopedSettings Unscoped => new(server, given.Unscoped, warn);

    private IEnumerable<SettingsStack> Roots => all.Snapshot.Workspace.Folders.Select(folder => all.For(folder.Uri)).Prepend(all.Unscoped);

    public ScopedSettings For(ResourceUri? uri, string? editorsLanguageId = null) =>
        new(server, given.For(uri, uri is null || editorsLanguageId is null ? null : given.LanguageOf(uri, editorsLanguageId)), warn);

    /// <summary>Whether trust would give the server more of the settings that it is known to read.</summary>
    public bool Withholds() => given.OmitsWorkspace && Roots.Any(stack => server.Keys.Any(stack.WorkspaceSets));

    /// <summary>Whether trust would give it more for a section that it asks for.</summary>
    public bool Withholds(string section, ResourceUri? uri) =>
        given.OmitsWorkspace && all.For(uri) is var stack && server.FieldsOf(section).SelectMany(one => one.Settings).Any(stack.WorkspaceSets);

    public void WarnOfProblems()
    {
        foreach (var problem in all.Snapshot.Problems.Concat(Roots.SelectMany(stack => stack.Problems)))
        {
            warn(problem.ToString());
        }
    }
}
