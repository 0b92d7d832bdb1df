using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Configuration.Variables;

/// <summary>A variable that was left as it was written.</summary>
public sealed record Unresolved(string Variable, string Reason);

/// <summary>
/// Expands <c>${…}</c> in the strings of a value, property names included. Only a setting's text is
/// expanded further: a file name or an environment variable that holds <c>${</c> stays text.
/// </summary>
public sealed class VariableResolver(SettingsStack stack, Cursor? cursor = null)
{
    private readonly Dictionary<string, Unresolved> unresolved = [];
    private readonly Dictionary<(string Key, bool Restrained), Lookup> settings = [];

    // The settings being expanded, outermost first.
    private readonly List<string> chain = [];
    private long written;

    public IReadOnlyList<Unresolved> Unresolved => [.. unresolved.Values];

    public static IEnumerable<string> Names => ["env", "config", "command", "input", .. PredefinedVariables.Names];

    /// <summary>The entries of the workspace's own files, by each text with a variable that they hold.</summary>
    private ILookup<string, SettingEntry> WorkspaceTexts => field ??= stack.Layers.Concat(stack.Overrides)
        .Where(placed => placed.Source.Layer is Layer.Workspace or Layer.Folder).SelectMany(placed => placed.Source.Entries)
        .SelectMany(
            entry => TextsOf(entry.Value).Concat(entry.Key.Split('.')).Concat([entry.Key, .. entry.Block?.Split('.') ?? []]).Where(HasVariable),
            (entry, text) => new { entry, text })
        .ToLookup(pair => pair.text, pair => pair.entry);

    /// <summary>A setting's value, expanded.</summary>
    public JsonValue? ResolveSetting(string section) => stack.Get(section) is { } value ? ResolveSetting(section, value) : null;

    /// <summary>A part of a setting's value, expanded.</summary>
    public JsonValue ResolveSetting(string section, JsonValue part) => Expand(part, text => IsUntrusted(text, section));

    /// <summary>A value that the client gave, expanded. As it may come from the workspace, it gets only the workspace's trust.</summary>
    public JsonValue Resolve(JsonValue value) => Expand(value, _ => !stack.View.Snapshot.IsTrusted);

    private static bool HasVariable(string text) => text.Contains("${", StringComparison.Ordinal);

    private static IEnumerable<string> TextsOf(JsonValue value) => value switch
    {
        JsonString text => [text.Value],
        JsonArray array => array.Items.SelectMany(TextsOf),
        JsonObject inner => inner.Properties.SelectMany(property => TextsOf(property.Value).Append(property.Name)),
        _ => [],
    };

    /// <summary>Whether an untrusted workspace wrote a text within a section. The user's own keep all their variables.</summary>
    private bool IsUntrusted(string text, string section) =>
        !stack.View.Snapshot.IsTrusted && HasVariable(text)
        && WorkspaceTexts[text].Any(entry => entry.Block is not null || SettingKey.Overlap(entry.Key, section));

    private JsonValue Expand(JsonValue value, Func<string, bool> isRestrained) => value switch
    {
        JsonString text => Expand(text.Value, isRestrained(text.Value)),
        JsonArray array => new JsonArray([.. array.Items.Select(item => Expand(item, isRestrained))]),
        JsonObject inner =>
            new JsonObject([.. inner.Properties.Select(p => new JsonProperty(Expand(p.Name, isRestrained(p.Name)), Expand(p.Value, isRestrained)))]),
        _ => value,
    };

    private string Expand(string text, bool restrained)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var variable in VariableReference.In(text))
        {
            var found = Find(variable, restrained);
            if (found.Text is null)
            {
                unresolved.TryAdd($"{variable}", new($"{variable}", found.Reason));
                continue;
            }

            // Settings that each name the next one twice would double the text at every step.
            if ((written += found.Text.Length) > Limits.ConfigurationFileBytes)
            {
                throw new WsdException(ErrorCode.LimitExceeded, $"Variables expand past the limit of {Limits.ConfigurationFileBytes / Limits.MiB} MiB.");
            }

            result.Append(text, copied, variable.Span.Start - copied).Append(found.Text);
            copied = variable.Span.End;
        }

        return copied == 0 ? text : result.Append(text, copied, text.Length - copied).ToString();
    }

    private Lookup Find(VariableReference variable, bool restrained) => variable switch
    {
        { Name: "env" or "config" or "command" or "input", Argument: null or "" } => Lookup.Missing("a name must follow ':'"),
        { Name: "env" } when stack.View.Snapshot.Options.Boundary is not null => Lookup.Missing("a confined client cannot read the environment"),
        { Name: "env" or "command" } when restrained => Lookup.Missing($"the workspace is not trusted. {Wording.HowToTrust.TrimEnd('.')}"),
        { Name: "env" } => stack.View.Client.Environment[variable.Argument!] ?? "",
        { Name: "config" } => Setting(variable.Argument!, restrained),
        { Name: "command" or "input" } => Lookup.Missing("only the editor can answer it"),
        _ => PredefinedVariables.Find(variable, stack, cursor ?? new())
            ?? Lookup.Missing($"there is no such variable{(Spelling.Nearest(variable.Name, Names) is { } meant ? $"; the nearest is '{meant}'" : "")}"),
    };

    private Lookup Setting(string key, bool restrained)
    {
        if (settings.TryGetValue((key, restrained), out var known))
        {
            return known;
        }

        if (chain.IndexOf(key) is >= 0 and var start)
        {
            var place = stack.OriginsOf(key).LastOrDefault(origin => origin.Outcome == Outcome.Wins)?.Location;
            throw new WsdException(
                ErrorCode.VariableCycle, $"{(place is null ? "" : $"{place}: ")}Variables form a cycle: {string.Join(" -> ", chain[start..].Append(key))}.");
        }

        if (chain.Count == Limits.Nesting)
        {
            throw new WsdException(ErrorCode.LimitExceeded, $"Variables are nested deeper than the limit of {Limits.Nesting} levels.");
        }

        chain.Add(key);
        var found = stack.Get(key) switch
        {
            null or JsonNull => Lookup.Missing("the setting has no value"),
            JsonObject => Lookup.Missing("the setting is an object"),
            var value => JavaScript.ToText(Expand(value, text => restrained || IsUntrusted(text, key))),
        };
        chain.RemoveAt(chain.Count - 1);
        return settings[(key, restrained)] = found;
    }
}
