using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Checks;

/// <summary><c>a</c> and <c>a.b</c> in one object, where one silently drops the other.</summary>
internal static class ConflictChecks
{
    public static void Run(CheckedFile file)
    {
        foreach (var source in file.Settings.Select(placed => placed.Source))
        {
            foreach (var entries in source.Entries.Where(entry => entry.Ignored?.Cause is null or IgnoredBecause.Conflict).GroupBy(entry => entry.Block))
            {
                // The entries are in the order in which they apply.
                var byKey = entries.Index().DistinctBy(entry => entry.Item.Key).ToDictionary(entry => entry.Item.Key);
                foreach (var (index, inner) in byKey.Values)
                {
                    for (var dot = inner.Key.LastIndexOf('.'); dot > 0; dot = inner.Key.LastIndexOf('.', dot - 1))
                    {
                        if (byKey.TryGetValue(inner.Key[..dot], out var outer) && Dropped(outer.Item, inner, outerIsLater: outer.Index > index) is { } lost)
                        {
                            var winner = lost == inner ? outer.Item : inner;
                            var line = source.File!.Lines.PositionOf(winner.Written.NameSpan.Start).Line + 1;
                            file.Report(new(Rule.ConflictingKey, source.File.At(lost.Written.NameSpan), lost == inner
                                ? $"'{inner.Key}' is dropped, because line {line} sets '{outer.Item.Key}' as a whole."
                                : $"What this sets for '{inner.Key}' is dropped, because line {line} sets that too."));
                            break;
                        }
                    }
                }
            }
        }
    }

    private static SettingEntry? Dropped(SettingEntry outer, SettingEntry inner, bool outerIsLater)
    {
        var inOuter = SettingsTree.At(outer.Value, SettingKey.PathFrom(outer.Key, inner.Key));
        return inner.Ignored is not null ? inner
            : outerIsLater ? (inOuter is not null && SettingsTree.Includes(inOuter, inner.Value) ? null : inner)
            : inOuter is null || SettingsTree.Includes(inner.Value, inOuter) ? null : outer;
    }
}
