using System.Text.RegularExpressions;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Macros;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Agents;

// What each kind of protected file refers to, which is protected in turn.
public sealed partial class Protection
{
    private static readonly string[] Endings = ["", ".js", ".cjs", ".mjs", ".ts", ".json"];

    private static string Beside(string file, string written) => ResourceUri.FromPath(file).Parent.Resolve(written, Platforms.Current).LocalPath;

    [GeneratedRegex("""(?:\brequire\s*\(|\bimport\s*\(?|\bfrom)\s*["'`](?<path>(?:\.\.?(?=[/"'`])|/)[^"'`\r\n\0]*)["'`]""")]
    private static partial Regex Import();

    // A key may follow its section's header on one line, and a comment may follow a value.
    [GeneratedRegex(
        """^[ \t]*(?:gitdir:[ \t]*(?<path>[^\r\n\0]*[^\s\0])|(?:\[[^\r\n]*?\][ \t]*)?(?<key>hooksPath|path|fsmonitor)[ \t]*=[ \t]*(?:"(?<path>[^"\r\n\0]+)|(?<path>[^"#;\r\n\0]*[^"#;\s\0])))""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex GitPath();

    private void AddNamed(string path)
    {
        var (name, folder) = (ProtectedNames.Folded(Path.GetFileName(path)), Path.GetDirectoryName(path)!);
        var reason = $"is reached through {Path.GetFileName(path)}";
        if (name == ProtectedNames.Git)
        {
            AddGit(path, folder);
        }
        else if (name == ProtectedNames.Modules)
        {
            // The links in it lead to the workspace's own packages, which are ordinary source.
            Add(path, reason);
        }
        else if (name.EndsWith(Workspace.FileExtension, StringComparison.Ordinal))
        {
            AddSettings(path, folder, reason);
        }
        else if (MacroLibrary.IsScript(ResourceUri.FromPath(path)))
        {
            AddMacro(path, "is a macro");
        }
        else
        {
            AddTree(path, reason);
            foreach (var settings in name == Workspace.ConfigurationFolder ? [Snapshot.SettingsName, Snapshot.LocalSettingsName] : Array.Empty<string>())
            {
                AddSettings(Path.Join(path, settings), folder, reason);
            }
        }
    }

    /// <param name="home">The folder that its paths are relative to if that is opened by itself.</param>
    private void AddSettings(string path, string? home, string reason) =>
        Once($"settings {home} {disk.RealPath(Path.GetDirectoryName(path) ?? path)}", Add(path, reason), real =>
        {
            foreach (var (text, names) in SourceFile.Read(disk, real).Root.Texts().Where(each => each.Text.Value.Length > 0 && !each.Text.Value.Contains('\0')))
            {
                var key = $".{string.Join('.', names)}";
                if (Is(".wsd.extends") || Is(".wsd.extends.path"))
                {
                    AddSettings(Beside(path, text.Value), home, "is a base of the settings (wsd.extends)");
                }

                foreach (var place in Is(".macros.sourceDirectories") ? Expand(text.Value, home) : [])
                {
                    AddLibrary(place);
                }

                foreach (var place in Is(".macros.startupMacros") || Is(".wsd.scripts.nodePath") ? Expand(text.Value, home) : [])
                {
                    AddMacro(place, $"is named by {names[^1]}");
                }

                bool Is(string ending) => key.EndsWith(ending, StringComparison.Ordinal);
            }
        });

    private void AddKeybindings(string path)
    {
        var bindings = SourceFile.Read(disk, path).Json.Root?.Texts().Where(each => each.Names.Contains("args")) ?? [];
        foreach (var place in bindings.SelectMany(each =>
            ResourceUri.TryParse(each.Text.Value) is { IsFile: true } uri ? [uri.LocalPath] : Expand(each.Text.Value, home: null)))
        {
            if (MacroLibrary.IsScript(ResourceUri.FromPath(place)))
            {
                AddMacro(place, "is a macro that a key runs");
            }
        }
    }

    private void AddLibrary(string path)
    {
        const string Reason = "is in the macro library";
        AddTree(path, Reason);
        scriptFolders.Add(disk.RealPath(path));
        foreach (var macro in Disk.List(path).Where(entry => MacroLibrary.IsScript(ResourceUri.FromPath(entry.FullName))))
        {
            AddMacro(macro.FullName, Reason);
        }
    }

    /// <summary>With every file that one of its imports could come to mean.</summary>
    private void AddMacro(string path, string reason) => Once("macro", Add(path, reason), real =>
    {
        var written = Import().Matches(SourceFile.Read(disk, real).Text).Select(import => import.Groups["path"].Value);
        foreach (var module in written.SelectMany(each => new[] { Beside(path, each), Beside(real, each) }).Distinct())
        {
            var main = SourceFile.Read(disk, Path.Join(module, ProtectedNames.Package)).Root["main"]?.AsString?.Replace("\0", "");
            string[] stems =
            [
                module,
                Path.Join(module, "index"),
                Path.Join(module, ProtectedNames.Package),
                .. main is null ? [] : new[] { Beside(Path.Join(module, ProtectedNames.Package), main) },
            ];
            foreach (var candidate in stems.SelectMany(stem => Endings.Select(ending => stem + ending)).Where(candidate => !Directory.Exists(candidate)))
            {
                AddMacro(candidate, "is loaded by a macro");
            }
        }
    });

    /// <summary>A repository's files and hooks may lie anywhere that its configuration says.</summary>
    private void AddGit(string path, string workTree) => Once($"git {workTree}", Add(path, "is a part of a git repository"), real =>
    {
        var isFolder = Directory.Exists(real);
        if (isFolder)
        {
            AddTree(Path.Join(real, "hooks"), "is a git hook");
            AddGit(Path.Join(real, "config"), workTree);
            return;
        }

        foreach (var match in GitPath().Matches(SourceFile.Read(disk, real).Text).ToList())
        {
            var written = match.Groups["path"].Value;
            if (match.Groups["key"].Value.ToUpperInvariant() is "" or "PATH")
            {
                AddGit(Beside(path, written), workTree);
                continue;
            }

            // Husky's hooks are in .husky/_, and each calls the file of its name one folder up.
            var hooks = Beside(Path.Join(workTree, ProtectedNames.Git), written);
            AddTree(Path.GetFileName(hooks) == "_" ? Path.GetDirectoryName(hooks)! : hooks, "is a git hook");
        }
    });

    private List<string> Expand(string written, string? home) =>
        [
            .. library.Expand(written, [.. snapshot.Workspace.Folders, .. home is null ? [] : new[] { WorkspaceFolder.At(ResourceUri.FromPath(home)) }])
                .Select(uri => uri.LocalPath).Distinct(),
        ];
}
