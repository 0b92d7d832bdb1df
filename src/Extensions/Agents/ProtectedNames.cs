using System.Globalization;
using System.Text.RegularExpressions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Edits;

namespace Wsd.Extensions.Agents;

/// <summary>The files that decide what runs by their name alone, wherever they lie.</summary>
public static partial class ProtectedNames
{
    internal const string Git = ".git";
    internal const string Modules = "node_modules";
    internal const string Package = "package.json";
    internal const string BunOptions = "bunfig.toml";
    internal const string PnpmOptions = "pnpm-workspace.yaml";

    private static readonly string[] Names =
    [
        Workspace.ConfigurationFolder, Git, ".editorconfig", ".mcp.json", ".devcontainer", ".devcontainer.json",
        Modules, ".npmrc", ".yarn", ".yarnrc", ".yarnrc.yml", ".pnp.cjs", ".pnp.loader.mjs", ".pnpmfile.cjs", ".pnpmfile.mjs", PnpmOptions, BunOptions,
    ];

    /// <summary>Whether a change gives npm tasks other commands. The rest of a <c>package.json</c> is ordinary work.</summary>
    public static bool ChangesScripts(EntryChange change) => Folded(change.Uri.Name) == Package
        && (change.Before?.Kind == EntryKind.Link || change.After?.Kind == EntryKind.Link
            || !JsonValue.AreEqual(ScriptsOf(change.Before), ScriptsOf(change.After)));

    internal static bool Holds(string name) => Folded(name) is var folded
        && (Names.Contains(folded) || folded.EndsWith(Workspace.FileExtension, StringComparison.Ordinal) || MacroName().IsMatch(folded));

    /// <summary>Windows also knows a file by a name such as <c>VSCODE~1</c>, which does not tell what it is.</summary>
    internal static bool IsShort(string name) => ShortName().IsMatch(Folded(name));

    /// <summary>A name as the most lenient file system reads it, since a repository is checked out on all of them.</summary>
    internal static string Folded(string name) =>
        string.Concat(name.Split(':')[0].Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format))
            .TrimEnd('.', ' ')
            .Replace('ſ', 's')
            .ToLowerInvariant();

    /// <summary>A text that does not parse counts as a whole, since another parser may find other scripts in it.</summary>
    private static JsonValue ScriptsOf(EntryState? state) =>
        SourceFile.FromBytes(Package, state?.Content) is var file && file.Problems.Count > 0 && file.Text.Trim().Length > 0
            ? file.Text
            : JsonObject.Of(("scripts", file.Root["scripts"] ?? JsonObject.Empty), ("packageManager", file.Root["packageManager"]));

    [GeneratedRegex(@"\.macro\.[cm]?[jt]s$")]
    private static partial Regex MacroName();

    [GeneratedRegex(@"^[^.~]{1,6}~\d{1,6}(\.[^.]{1,3})?$")]
    private static partial Regex ShortName();
}
