using Wsd.Configuration.Settings;
using Wsd.Configuration.Trust;
using Wsd.Configuration.WorkingSets;
using Wsd.Extensions.Agents;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Files;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Mcp;

/// <summary>What a tool needs beyond reading.</summary>
internal enum Grant
{
    Edit,
    Run,
}

/// <summary>The one client of <c>wsd mcp</c>. Each of its calls has a session of its own, confined by how the workspace is at that moment.</summary>
/// <param name="owner">The session of the user who started it.</param>
/// <param name="sets">The working sets to keep to in place of the active ones.</param>
internal sealed class Agent(Session owner, ProgramOptions program, IReadOnlyList<Grant> grants, IReadOnlyList<string> sets)
{
    public const string OutsideSets = "outside the active working sets";

    public IReadOnlyList<Grant> Grants => grants;

    public RunProblems Problems { get; } = new();

    /// <summary>A session for a task or a macro, which acts as the user once it is allowed to run.</summary>
    public Session OpenFree() => Open(owner.View, Reach.Everywhere);

    /// <param name="ignoresSets">For the rules files, which hold for every part of a workspace.</param>
    /// <exception cref="WsdException">A set that the agent must keep to is gone.</exception>
    public Session OpenConfined(CancellationToken cancellation, bool ignoresSets = false)
    {
        var view = owner.View;
        var (walls, list, names) = (new Enclosure(view.Snapshot, program).Reach, new WorkingSetList(view), FolderNames.Of(view.Snapshot));
        var active = ignoresSets ? [] : sets.Count > 0 ? [.. sets.Select(list.Get)] : list.Active;
        var (filter, disk) = (active.Count == 0 ? null : new SetFilter(active), view.Snapshot.Installation.Disk);
        var protection = new Lazy<Protection>(() => new(view, cancellation));
        return Open(view, new(uri => uri.IsFile && walls.Allows(uri) && IsInSets(uri))
        {
            IsAnchored = walls.IsAnchored,
            Beyond = uri => uri.IsFile && walls.Allows(uri) ? OutsideSets : Boundary.Beyond,
            RequireChangeable = RequireChangeable,
        });

        void RequireChangeable(ResourceUri uri)
        {
            if (!IsInSets(uri))
            {
                throw Refusals.Of(ErrorCode.NoPermission, uri, $"this lies {OutsideSets}");
            }

            if (protection.Value.ReasonFor(uri) is { } reason)
            {
                throw Protected(uri, reason);
            }
        }

        // A link is no way out of the sets, so the place that it leads to counts, and its own.
        bool IsInSets(ResourceUri uri) => filter is null || (disk.IsFolder(uri.LocalPath) is var isFolder && Holds(disk.RealPath(uri.LocalPath), isFolder)
            && (view.Snapshot.Workspace.Folders.Any(folder => folder.Uri.Equals(uri))
                || Holds(Path.Join(disk.RealPath(uri.Parent.LocalPath), uri.Name), isFolder)));

        bool Holds(string real, bool isFolder) => filter.Holds(names.Spell(ResourceUri.FromPath(real)), isFolder);
    }

    public static WsdException Protected(ResourceUri uri, string reason) =>
        Refusals.Of(ErrorCode.NoPermission, uri, $"this {reason}. An agent cannot change tasks, macros, settings or git's files, so leave that to the user");

    private Session Open(SettingsView view, Reach reach) =>
        new(new Lease(owner.Shared, TakeOther: null, () => { }), sets.Count > 0 ? WorkingSetList.WithActive(view.Client, sets) : view.Client, reach);
}
