using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Settings;

/// <summary>Traces a value back to the lines that wrote it.</summary>
public static class Provenance
{
    /// <summary>Every place that bears on a key for the stack's resource and language, lowest first.</summary>
    public static IReadOnlyList<Origin> OriginsOf(this SettingsStack stack, string key)
    {
        var answer = stack.Get(key);
        var catalogue = stack.View.Snapshot.Installation.Catalogue;
        var language = stack.Resource.LanguageId;
        var path = SettingKey.Split(key);

        var layered = new List<Origin>();
        if (SettingsTree.At(catalogue.DefaultsOf(key), path) is { } plain)
        {
            layered.Add(new(Layer.Default, key, plain));
        }

        foreach (var block in catalogue.LanguageDefaults.Where(block => block.Languages.Contains(language)))
        {
            if (SettingsTree.At(block.Values, path) is { } value)
            {
                layered.Add(new(Layer.Default, key, value) { Block = block.Key });
            }
        }

        layered.AddRange(stack.Layers.SelectMany(placed => OriginsIn(placed, key, language)));
        List<Origin> origins =
        [
            .. InOrder(layered, catalogue.LanguageDefaults.Concat(SettingsStack.BlocksOf(stack.Layers))),
            .. stack.Above(key).SelectMany(placed => InOrder(OriginsIn(placed, key, language), placed.Source.Blocks)),
        ];
        return Judge(origins, key, answer);
    }

    /// <summary>The places that bear on a section and are ignored for lack of trust.</summary>
    public static IEnumerable<Origin> WithheldFrom(this SettingsStack stack, string section) => stack.View.Snapshot.IsTrusted ? [] :
        stack.Layers.Concat(stack.Overrides).SelectMany(placed => OriginsIn(placed, section, stack.Resource.LanguageId))
            .Where(origin => origin.Ignored?.Cause == IgnoredBecause.Untrusted);

    private static IEnumerable<Origin> OriginsIn(PlacedSource placed, string key, string? language)
    {
        foreach (var entry in placed.Source.Entries)
        {
            if (!SettingKey.Overlap(entry.Key, key) || !entry.AppliesTo(language))
            {
                continue;
            }

            // Into an object that is set above the key, as far as it goes. Anything but an object there hides the key.
            var (found, written) = (entry.Key, entry.Kept);
            foreach (var name in entry.Key.Length < key.Length ? SettingKey.PathFrom(entry.Key, key) : [])
            {
                if (written?.Value is JsonObject inner)
                {
                    (found, written) = ($"{found}.{name}", inner.Find(name));
                }
            }

            if (written is not null)
            {
                yield return new(placed.Source.Layer, found, written.Value)
                {
                    Location = placed.Source.Layer == Layer.Memory ? null : placed.Source.File?.At(written.Span),
                    IsLocal = placed.Source.IsLocal,
                    Block = entry.Block,
                    Selector = placed.Selector,
                    Via = placed.Via,
                    Ignored = placed.Exclusion ?? entry.Ignored,
                };
            }
        }
    }

    /// <summary>Plain values, then blocks of several languages by first appearance, then blocks of one.</summary>
    private static IEnumerable<Origin> InOrder(IEnumerable<Origin> origins, IEnumerable<LanguageBlock> blocks)
    {
        var lists = blocks.Select(block => string.Join(']', block.Languages)).ToList();
        return origins.OrderBy(origin => origin.Block is null ? -2
            : SettingKey.LanguagesOf(origin.Block) is { Length: > 1 } several ? lists.IndexOf(string.Join(']', several))
            : int.MaxValue);
    }

    private static List<Origin> Judge(List<Origin> origins, string key, JsonValue? answer)
    {
        var survives = origins.ConvertAll(origin => origin.Ignored is null && (origin.Key.Length < key.Length
            ? answer is null
            : SettingsLoader.Directives.Contains(origin.Key) || Survives(origin.Value, SettingsTree.At(answer, SettingKey.PathFrom(key, origin.Key)))));
        var survivors = Enumerable.Range(0, origins.Count).Where(i => survives[i]).ToList();
        return
        [
            .. origins.Select((origin, i) =>
                origin.Ignored is not null ? origin with { Outcome = Outcome.Ignored }
                : survives[i] ? origin with { Outcome = survivors.Count > 1 ? Outcome.Merged : Outcome.Wins }
                : origin with { Outcome = Outcome.Overridden, OverriddenBy = Successor(origins, survivors, i) }),
        ];
    }

    /// <summary>Merging shares values, so what survives of a value is in the answer as the very same object.</summary>
    private static bool Survives(JsonValue value, JsonValue? answer) => value is JsonObject part && answer is JsonObject whole
        ? (part.Properties.Count == 0 && whole.Properties.Count == 0) || part.Properties.Any(property => Survives(property.Value, whole[property.Name]))
        : ReferenceEquals(value, answer);

    /// <summary>The later origin that took this one's place: the first that survives, or else the last.</summary>
    private static int? Successor(List<Origin> origins, List<int> survivors, int index)
    {
        var later = survivors.Skip(~survivors.BinarySearch(index)).Concat(Enumerable.Sequence(origins.Count - 1, index, -1).TakeWhile(i => i > index));
        return later.Where(i => origins[i].Ignored is null && SettingKey.Overlap(origins[i].Key, origins[index].Key)).Cast<int?>().FirstOrDefault();
    }
}
