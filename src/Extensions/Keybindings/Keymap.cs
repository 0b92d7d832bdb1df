using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Profiles;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Hosting;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Keybindings;

/// <summary>The binding that some keystrokes lead to.</summary>
/// <param name="IsPending">Whether it is a chord that needs more of them.</param>
public sealed record KeyMatch(Keybinding Binding, bool IsPending);

/// <summary>Keys that run a command, in their normal spelling, and the <c>args</c> that they run it with.</summary>
public sealed record Shortcut(string Keys, JsonValue? Args);

/// <summary>The keybindings of the extensions and the user, on one system.</summary>
public sealed class Keymap
{
    private static readonly ConditionalWeakTable<Snapshot, ConcurrentDictionary<Platform, Keymap>> Built = [];

    private readonly Platform platform;
    private readonly KeyTree tree = new();
    private readonly ILookup<string, Keybinding> byCommand;

    internal Keymap(SourceFile userFile, IReadOnlyList<Contribution> extensions, Platform platform)
    {
        this.platform = platform;
        var manifests = extensions.OrderBy(extension => extension.ExtensionId, StringComparer.Ordinal)
            .Select(extension => (Id: extension.ExtensionId, File: extension.Manifest)).ToList();
        var commands = manifests.SelectMany(manifest => manifest.File.Root["contributes"]?["commands"]?.AsList ?? [])
            .Select(entry => new DeclaredCommand(entry)).ToLookup(command => command.Id);
        var contributed = manifests.ConvertAll(manifest =>
            KeybindingFile.OfExtension(manifest.Id, manifest.File, platform, id => commands[id].LastOrDefault()?.Enablement));
        var user = KeybindingFile.OfUser(userFile);
        var removals = contributed.Append(user).SelectMany(file => file.Removals).ToLookup(removal => removal.Command);

        // VS Code weighs a contributed binding by its place in its own manifest, whichever extension that is, and then by its command.
        Bindings =
        [
            .. contributed.SelectMany(file => file.Bindings).OrderBy(entry => entry.Index)
                .ThenBy(entry => entry.Binding.Command, StringComparer.Ordinal).Select(entry => entry.Binding)
                .Where(binding => binding.Command.Length == 0 || !removals[binding.Command].Any(removal => removal.Removes(binding, Constant))),
            .. user.Bindings.Select(entry => entry.Binding),
        ];
        Problems = [.. userFile.ListProblems, .. contributed.Prepend(user).SelectMany(file => file.Problems)];
        byCommand = Bindings.Reverse().ToLookup(binding => binding.Command);
        foreach (var binding in Bindings.Reverse())
        {
            tree.AddWeakest(binding);
        }
    }

    /// <summary>Those that no entry removes. A later one wins over an earlier one.</summary>
    public IReadOnlyList<Keybinding> Bindings { get; }

    /// <summary>What is broken in the user's file and in contributed entries.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>The keymap of the view's profile on its client's system. It is built once for a snapshot.</summary>
    public static Keymap Of(SettingsView view) => Built.GetOrCreateValue(view.Snapshot).GetOrAdd(view.Client.Platform, platform =>
        new(view.Snapshot.Read(view.Snapshot.Profile.PathOf(Profile.Keybindings)), view.Snapshot.Installation.Contributions, platform));

    /// <summary>What comes of pressing keys. Null if no binding has them, or if an earlier keystroke among them would have ended the chord.</summary>
    public KeyMatch? Resolve(KeySequence keys, ContextLookup context)
    {
        foreach (var (pressed, candidates) in tree.Follow(keys))
        {
            var match = candidates.Find(binding => binding.AppliesIn(context)) is { } winner
                ? new KeyMatch(winner, IsPending: winner.Keys.Strokes.Count > pressed)
                : null;
            if (pressed == keys.Strokes.Count)
            {
                return match;
            }

            if (match is not { IsPending: true })
            {
                break;
            }
        }

        return null;
    }

    /// <summary>The keys that would run a command in a context, best first. Those that another binding takes there are left out.</summary>
    public IEnumerable<Shortcut> ShortcutsOf(string command, ContextLookup context) => byCommand[command]
        .Where(binding => Resolve(binding.Keys, context) is { } match && ReferenceEquals(match.Binding, binding))
        .Select(binding => new Shortcut(binding.Keys.SpelledFor(platform), binding.Args));

    /// <summary>The keys that are filled in before a removal's clause is compared with a binding's.</summary>
    private JsonValue? Constant(string key) => key switch
    {
        "isLinux" => platform == Platform.Linux,
        "isMac" => platform == Platform.Mac,
        "isWindows" => platform == Platform.Windows,
        _ => (JsonValue?)null,
    };
}
