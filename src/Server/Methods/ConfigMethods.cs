using System.ComponentModel;
using Wsd.Configuration.Editing;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Variables;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.Server.Methods;

internal sealed record GetParams(
    [property: Description("A key or a section. Without one, all settings.")] string? Section = null,
    [property: Description(Field.Uri)] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null,
    [property: Description(Field.Resolve)] bool? Resolve = null);

internal sealed record GetResult(
    [property: Description("Absent if undefined; `null` is a value.")] JsonValue? Value = null,
    [property: Description(Field.Warnings)] IReadOnlyList<string>? Warnings = null);

internal sealed record ListParams(
    [property: Description("Only the keys in this section.")] string? Section = null,
    [property: Description(Field.Uri)] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null,
    [property: Description(Field.Resolve)] bool? Resolve = null,
    [property: Description("Also lists the settings that are at their default.")] bool? All = null);

internal sealed record ListResult(
    [property: Description("Each dotted key with its effective value.")] JsonObject Settings,
    [property: Description(Field.Warnings)] IReadOnlyList<string>? Warnings = null);

internal sealed record UpdateParams(
    string Key,
    [property: Description("`local` is `.vscode/settings.local.json`. `memory` lasts as long as the connection.")] Target Target,
    [property: Description("Leave it out to remove the key.")] JsonValue? Value = null,
    [property: Description("Picks the folder. For `memory`, limits the value to that file or folder.")] ResourceUri? Uri = null,
    [property: Description("Writes into this language's block.")] string? LanguageId = null);

internal sealed record UpdateResult(
    [property: Description("False if the target already said so.")] bool Changed,
    [property: Description("The file that holds the key.")] ResourceUri? Uri = null,
    [property: Description("The key is unregistered or deprecated, or the value does not take effect.")] IReadOnlyList<string>? Warnings = null);

/// <summary>Reading and writing settings.</summary>
internal static class ConfigMethods
{
    public static readonly Method<GetParams, GetResult> Get = new("wsd/config/get", "Gives the effective value of a key or section.", (call, p) =>
    {
        var stack = call.View.For(p.Uri, p.LanguageId);
        var section = p.Section ?? "";
        var variables = p.Resolve == true ? new VariableResolver(stack) : null;
        return new(variables is null ? stack.Get(section) : variables.ResolveSetting(section), WarningsOf(stack, section, variables));
    });

    public static readonly Method<ListParams, ListResult> List = new("wsd/config/list", "Lists the settings that are set, as dotted keys.", (call, p) =>
    {
        var stack = call.View.For(p.Uri, p.LanguageId);
        var section = p.Section ?? "";
        var variables = p.Resolve == true ? new VariableResolver(stack) : null;
        var keys = stack.ConfiguredKeys.Union(p.All == true ? call.Installation.Catalogue.Keys : [])
            .Where(key => key.Length > 0 && SettingKey.IsWithin(key, section)).Order(StringComparer.Ordinal);
        return new(
            JsonObject.Of(keys.Select(key => (key, variables is null ? stack.Get(key) : variables.ResolveSetting(key)))),
            WarningsOf(stack, section, variables));
    });

    public static readonly Method<UpdateParams, UpdateResult> Update = new(
        "wsd/config/update", "Sets or removes one key, and changes no other byte of its file.", (call, p) =>
    {
        var update = new SettingUpdate(p.Key, p.Value, p.Target, p.Uri, p.LanguageId);
        var outcome = SettingsWriter.Apply(
            call.View,
            update,
            call.Caller.Rehearsal is { } rehearsal
                ? (path, change) => RehearseAsync(rehearsal, ResourceUri.FromPath(path), change).GetAwaiter().GetResult()
                : null);
        var after = outcome.Path is null ? call.Session.Change(client => client with { Memory = outcome.Memory }) : call.Session.Reload();
        var hidden = outcome.Path is null || p.Value is null ? null : SettingsWriter.ExplainIfHidden(after, update, outcome.Path);
        return new(
            outcome.Changed,
            outcome.Path is null ? null : ResourceUri.FromPath(outcome.Path),
            OrNull([.. outcome.Warnings, .. hidden is null ? [] : new[] { hidden }]));
    })
    { Mutates = true };

    public static IEnumerable<string> WarningsOf(VariableResolver variables) =>
        variables.Unresolved.Select(left => $"{left.Variable} is left as written: {left.Reason}.");

    public static List<string>? OrNull(List<string> warnings) => warnings.Count == 0 ? null : warnings;

    private static async Task<bool> RehearseAsync(Transaction rehearsal, ResourceUri file, Func<byte[]?, byte[]?> change)
    {
        var old = await rehearsal.Preview.StatAsync(file, default) is null
            ? null
            : await rehearsal.Preview.ReadWholeAsync(file, Limits.ConfigurationFileBytes, default);
        return change(old) is { } content && await rehearsal.WriteAsync(file, new BinaryContent(content)) is not null;
    }

    private static List<string>? WarningsOf(SettingsStack stack, string section, VariableResolver? variables)
    {
        var warnings = new List<string>();
        foreach (var origin in stack.WithheldFrom(section))
        {
            warnings.Add($"{origin.Location}: '{origin.Key}' is ignored: {origin.Ignored!.Reason}");
        }

        warnings.AddRange(variables is null ? [] : WarningsOf(variables));
        return OrNull(warnings);
    }
}
