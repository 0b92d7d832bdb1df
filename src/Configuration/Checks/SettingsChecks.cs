using System.Runtime.CompilerServices;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Checks;

/// <summary>Each key against the catalogue: whether it is known, whether its value is valid, and whether it is current.</summary>
internal sealed class SettingsChecks(CheckedFile file, SettingsSource source)
{
    private static readonly JsonValue OldValues = EmbeddedData.Json("vscode-old-values.json");
    private static readonly ConditionalWeakTable<SettingsCatalogue, NearMisses> Spellings = [];

    private SettingsCatalogue Catalogue => file.Surroundings.Installation.Catalogue;

    private NearMisses Misses => Spellings.GetValue(Catalogue, catalogue => new(catalogue.Keys));

    public static void Run(CheckedFile file)
    {
        foreach (var placed in file.Settings)
        {
            var checks = new SettingsChecks(file, placed.Source);
            foreach (var entry in placed.Source.Entries.Where(entry => entry.Ignored?.Cause is not (IgnoredBecause.Duplicate or IgnoredBecause.Scope)))
            {
                checks.CheckKey(entry.Key, entry.Kept, entry.Block);
            }
        }
    }

    private void CheckKey(string key, JsonProperty written, string? block)
    {
        if (Catalogue.FindOwner(key) is { } setting)
        {
            CheckValue(setting, key, written);
        }
        else if (written.Value is JsonObject section && Catalogue.Below(key).Any())
        {
            // Keys inside a value do not split, so one with a dot in it names no setting.
            foreach (var property in section.Properties.Where(property => !property.Name.Contains('.')))
            {
                CheckKey($"{key}.{property.Name}", property, block);
            }
        }
        else if (Misses.Meant(key) is { } meant)
        {
            var before = key[..^written.Name.Length];
            var isFree = !source.Entries.Any(entry =>
                entry.Block == block && entry.Written.NameSpan != written.NameSpan
                    && (SettingKey.Overlap(entry.Key, meant) || (Catalogue.Find(entry.Key) is null && Misses.Meant(entry.Key) == meant)));
            var fix = !meant.StartsWith(before, StringComparison.Ordinal)
                ? null
                : Fix.Replace(written.NameSpan, JsonFormat.Quote(meant[before.Length..])) with
                {
                    IsSafe = isFree && !ValueValidator.Check(Catalogue.Find(meant)!, written.Value).Any(),
                };
            Report(Rule.UnknownSetting, written.NameSpan, $"'{key}' is not a known setting.{Wording.DidYouMean(meant)}", fix);
        }
    }

    private void CheckValue(SettingDefinition setting, string key, JsonProperty written)
    {
        if (setting.IsDeprecated)
        {
            Report(Rule.Deprecated, written.NameSpan, $"'{setting.Key}' is deprecated. {setting.DeprecationMessage}".TrimEnd());
        }

        // Reading these two has said what is wrong with them. A longer key may be an extension's own.
        if (key is "wsd.extends" or "wsd.overrides" || (key != setting.Key && setting.Schema["type"]?.AsString != "object"))
        {
            return;
        }

        var whole = SettingsTree.Wrap(SettingKey.PathFrom(setting.Key, key), written.Value);
        foreach (var violation in ValueValidator.Check(setting, whole))
        {
            var (wrong, span) = (violation.Value, violation.Value.Span.Length > 0 ? violation.Value.Span : written.Span);
            if (OldValues[setting.Key]?.AsList.FirstOrDefault(pair => JsonValue.AreEqual(pair.AsList[0], wrong)) is { } old)
            {
                Report(
                    Rule.Deprecated,
                    span,
                    $"{wrong} is an old value for '{setting.Key}'.",
                    old.AsList is [_, var current] ? Fix.Replace(span, $"{current}") : null);
            }
            else
            {
                Report(Rule.InvalidValue, span, $"{(wrong == whole ? "" : "This part of ")}'{setting.Key}' must be {violation.Expected}.", Suggest(violation));
            }
        }

        foreach (var unknown in key == Suppressions.Setting && written.Value is JsonObject tuning
            ? tuning.Properties.Where(p => Rule.All.All(rule => rule.Id != p.Name))
            : [])
        {
            Report(
                Rule.UnknownSetting,
                unknown.NameSpan,
                $"There is no rule '{unknown.Name}'.{Wording.DidYouMean(unknown.Name, Rule.All.Select(rule => rule.Id))}");
        }
    }

    /// <summary>The value without its quotes, or a choice that is spelled nearly so. Either changes what the setting does, so neither is safe.</summary>
    private static Fix? Suggest(Violation violation)
    {
        var text = violation.Value.AsString ?? "";
        var near = Spelling.Nearest(text, violation.Schema["enum"]?.Strings ?? []);
        var meant = near is null ? JsoncParser.ParseExact(text) : new JsonString(near);
        return text.Length > 0 && meant is JsonString or JsonNumber or JsonBoolean && !ValueValidator.Check(violation.Schema, meant).Any()
            ? Fix.Replace(violation.Value.Span, $"{meant}") with { IsSafe = false }
            : null;
    }

    private void Report(Rule rule, TextSpan span, string message, Fix? fix = null) => file.Report(new(rule, source.File!.At(span), message) { Fix = fix });
}
