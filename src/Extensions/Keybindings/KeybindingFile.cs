using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Keybindings;

/// <summary>The entries of a <c>keybindings.json</c> or of a manifest. A broken one counts for what VS Code makes of it, and costs no other.</summary>
internal sealed class KeybindingFile
{
    private static readonly string[] ContributedTexts = ["key", "when", "mac", "linux", "win"];

    private readonly SourceFile source;
    private readonly string? extensionId;

    private KeybindingFile(SourceFile source, string? extensionId) => (this.source, this.extensionId) = (source, extensionId);

    /// <summary>Each with its place among all the entries of the file.</summary>
    public List<(int Index, Keybinding Binding)> Bindings { get; } = [];

    public List<Removal> Removals { get; } = [];

    public List<Problem> Problems { get; } = [];

    public static KeybindingFile OfUser(SourceFile source)
    {
        var file = new KeybindingFile(source, extensionId: null);
        foreach (var (index, entry) in file.ObjectsAmong((source.Json.Root as JsonArray)?.Items ?? []))
        {
            var command = file.TextOf(entry, "command", "The entry only disables its keys.");
            if (entry["command"] is null)
            {
                file.Report(entry, "The entry has no 'command', so it only disables its keys. If that is meant, write \"command\": \"\".");
            }

            file.Add(index, entry, "key", command?.Value ?? "", file.WhenOf(entry));
        }

        return file;
    }

    /// <param name="enablementOf">Gives a command's <c>enablement</c>, which its contributed bindings take on.</param>
    public static KeybindingFile OfExtension(string id, SourceFile manifest, Platform platform, Func<string, WhenClause?> enablementOf)
    {
        var file = new KeybindingFile(manifest, id);
        foreach (var (index, entry) in file.ObjectsAmong(manifest.Root["contributes"]?["keybindings"]?.AsList ?? []))
        {
            if (entry["command"]?.AsString is not { } command || Array.Exists(ContributedTexts, name => entry[name] is { IsTruthy: true } and not JsonString))
            {
                file.Report(entry, "The entry is left out: it needs a 'command', and that, its keys and 'when' must be strings.");
            }
            else if (Array.Find(KeyPropertiesOn(platform), name => entry[name]?.IsTruthy == true) is { } keys)
            {
                var (enablement, when) = (enablementOf(command), file.WhenOf(entry));
                file.Add(index, entry, keys, command, when is null ? enablement : enablement?.And(when) ?? when);
            }
        }

        return file;
    }

    // On Windows, VS Code does take the keys for Linux before the general ones.
    private static string[] KeyPropertiesOn(Platform platform) => platform switch
    {
        Platform.Mac => ["mac", "key"],
        Platform.Windows => ["win", "linux", "key"],
        _ => ["linux", "key"],
    };

    private void Add(int index, JsonObject entry, string keyProperty, string written, WhenClause? when)
    {
        var command = written.StartsWith('^') ? written[1..] : written;
        var isRemoval = command.StartsWith('-');
        if (TextOf(entry, keyProperty, "It is passed over.") is { Value.Length: > 0 } text)
        {
            if (KeysOf(text) is not { } keys)
            {
                return;
            }

            if (isRemoval)
            {
                Removals.Add(new(keys, command[1..], when));
            }
            else
            {
                Bindings.Add(
                    (index, new(keys, command, entry["args"], when, source.At(entry.Span)) { ExtensionId = extensionId, Bubbles = command != written }));
            }
        }
        else if (isRemoval)
        {
            Removals.Add(new(Keys: null, command[1..], when));
        }
        else if (entry[keyProperty] is null or JsonString)
        {
            // VS Code's own editor leaves entries with an empty key behind.
            Report(entry, "The entry has no 'key', so it does nothing.", entry[keyProperty] is null ? Severity.Error : Severity.Warning);
        }
    }

    private KeySequence? KeysOf(JsonString text)
    {
        try
        {
            return new KeySequence(text.Value) is { CanBePressed: true } keys
                ? keys
                : throw new WsdException(ErrorCode.InvalidParams, "A modifier counts as a key only when it is tapped twice, as in 'shift shift'.");
        }
        catch (WsdException e)
        {
            Report(text, e.Message);
            return null;
        }
    }

    private WhenClause? WhenOf(JsonObject entry)
    {
        const string Effect = "The entry applies everywhere.";
        var text = TextOf(entry, "when", Effect);
        try
        {
            return string.IsNullOrWhiteSpace(text?.Value) ? null : new(text.Value);
        }
        catch (WsdException e)
        {
            Problems.Add(new(Rule.InvalidWhen, source.At(text!.Span), $"{e.Message} {Effect}"));
            return null;
        }
    }

    /// <param name="effect">What comes of a value that is no string.</param>
    private JsonString? TextOf(JsonObject entry, string name, string effect)
    {
        if (entry[name] is { } value and not JsonString)
        {
            Report(value, $"'{name}' must be a string, not {Wording.WithArticle(value.TypeName)}. {effect}");
        }

        return entry[name] as JsonString;
    }

    private IEnumerable<(int Index, JsonObject Entry)> ObjectsAmong(IReadOnlyList<JsonValue> items)
    {
        foreach (var (index, item) in items.Index())
        {
            if (item is JsonObject entry)
            {
                yield return (index, entry);
            }
            else
            {
                Report(item, $"An entry must be an object, not {Wording.WithArticle(item.TypeName)}.");
            }
        }
    }

    private void Report(JsonValue value, string message, Severity severity = Severity.Error) =>
        Problems.Add(new(Rule.InvalidKeybinding, source.At(value.Span), message) { Severity = severity });
}
