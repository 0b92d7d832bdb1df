using System.IO.Enumeration;
using Wsd.Configuration.Profiles;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Macros;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Agents;

/// <summary>
/// The files that decide what would run, at one moment. It goes by what is written and not by what is in force: a base
/// that is switched off, untrusted or still missing is protected too, since it may come to count without another edit.
/// </summary>
public sealed partial class Protection
{
    private readonly Dictionary<string, string> places = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> links = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> scriptFolders = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<(string Use, string Path)> read = [];
    private readonly Queue<Action> pending = [];
    private readonly List<string> roots;
    private readonly Snapshot snapshot;
    private readonly Disk disk;
    private readonly MacroLibrary library;

    public Protection(SettingsView view, CancellationToken cancellation)
    {
        (snapshot, disk, library) = (view.Snapshot, view.Snapshot.Installation.Disk, new(view));
        var folders = snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile).Select(folder => folder.Uri.LocalPath).ToList();
        roots = folders.ConvertAll(disk.RealPath);
        string[] own =
        [
            Path.Join(snapshot.Installation.UserFolder, Snapshot.SettingsName),
            snapshot.Profile.PathOf("settings"),
            .. snapshot.Workspace.File is { } file ? [file.LocalPath] : Array.Empty<string>(),
        ];
        Array.ForEach(own, path => AddSettings(path, home: null, "holds settings"));
        AddKeybindings(snapshot.Profile.PathOf(Profile.Keybindings));
        foreach (var path in folders.SelectMany(folder =>
            NamedBelow(folder, cancellation).Concat(LocalPath.SelfAndAncestors(folder).Skip(1).Select(above => Path.Join(above, ProtectedNames.Git)))))
        {
            AddNamed(path);
        }

        while (pending.TryDequeue(out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            next();
        }
    }

    /// <summary>Why a name must not be written, made or removed, as words that follow "this". Null if it may be.</summary>
    public string? ReasonFor(ResourceUri uri) =>
        uri.Path.Split('/', '\\').FirstOrDefault(ProtectedNames.Holds) is { } name ? name == uri.Name ? "decides what runs" : $"lies in {name}"
        : (snapshot.Workspace.FolderOf(uri)?.Uri.RelativePathTo(uri) ?? uri.Name).Split('/').Any(ProtectedNames.IsShort)
            ? "may be the short name of a file that decides what runs"
        : scriptFolders.Contains(uri.Parent.LocalPath) && MacroLibrary.IsScript(uri) ? "is in the macro library"
        : links.GetValueOrDefault(uri.LocalPath)
            ?? LocalPath.SelfAndAncestors(uri.LocalPath).Select(places.GetValueOrDefault).FirstOrDefault(reason => reason is not null);

    /// <summary>Links are not entered: what they lead to is either met under its own name, or is out of reach.</summary>
    private static FileSystemEnumerable<string> Below(
        string folder, FileSystemEnumerable<string>.FindPredicate wanted, FileSystemEnumerable<string>.FindPredicate entered) =>
        new(folder, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true, AttributesToSkip = 0 })
        {
            ShouldIncludePredicate = wanted,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entered(ref entry),
        };

    private static List<string> NamedBelow(string folder, CancellationToken cancellation) =>
        !Directory.Exists(folder) ? [] : [.. Below(folder, IsTelling, (ref entry) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return entry.FileName is not (ProtectedNames.Git or ProtectedNames.Modules);
        })];

    // A quick look first, since every name in the workspace comes here.
    private static bool IsTelling(ref FileSystemEntry entry) => entry.FileName is var name
        && (name is ['.', ..] or ProtectedNames.Modules or ProtectedNames.Package or ProtectedNames.BunOptions or ProtectedNames.PnpmOptions
            || name.EndsWith(Workspace.FileExtension, StringComparison.OrdinalIgnoreCase) || name.Contains(".macro.", StringComparison.Ordinal))
        && (name is ProtectedNames.Package ? entry.Attributes.HasFlag(FileAttributes.ReparsePoint) : ProtectedNames.Holds(name.ToString()));

    /// <summary>Protects what a path leads to, and each link on the way, whose replacement would lead elsewhere.</summary>
    private string Add(string path, string reason)
    {
        var real = SymbolicLinks.Resolve(path, step =>
        {
            var target = Disk.LinkTarget(step);
            if (target is not null)
            {
                links.TryAdd(step, reason);
            }

            return target;
        });

        // A path that names a whole workspace folder would leave nothing to edit.
        if (!HoldsRoot(real))
        {
            places.TryAdd(real, reason);
        }

        return real;
    }

    /// <summary>The same for a folder, and for whatever the links in it lead to.</summary>
    private void AddTree(string path, string reason) => Once("tree", Add(path, reason), real =>
    {
        foreach (var link in Directory.Exists(real) && !HoldsRoot(real)
            ? Below(real, IsLink, (ref entry) => entry.FileName is not ProtectedNames.Modules).ToList()
            : [])
        {
            // A tree outside the workspace may be any size, and is out of reach anyway.
            if (Add(link, reason) is var target && roots.Exists(root => LocalPath.Contains(root, target)))
            {
                AddTree(link, reason);
            }
        }

        static bool IsLink(ref FileSystemEntry entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint);
    });

    private bool HoldsRoot(string real) => roots.Exists(root => LocalPath.Contains(real, root));

    // Put off, so that no chain of files is too long for the stack.
    private void Once(string use, string real, Action<string> follow)
    {
        if (read.Add((use, real)))
        {
            pending.Enqueue(() => follow(real));
        }
    }
}
