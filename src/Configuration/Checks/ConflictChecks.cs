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
            foreach (var block in source.Entries.Where(entry => entry.Ignored?.Cause is null or IgnoredBecause.Conflict).GroupBy(entry => entry.Block))
            {
                Check(file, source.File!, [.. block]);
            }
        }
    }

    /// <param name="entries">Those of one object, in the order in which they apply.</param>
    private static void Check(CheckedFile file, SourceFile source, List<SettingEntry> entries)
    {
        var places = new Dictionary<string, int>(entries.Count);
        for (var i = 0; i < entries.Count; i++)
        {
            places.TryAdd(entries[i].Key, i);
        }

        var sections = places.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var (key, place) in places)
        {
            for (var dot = key.LastIndexOf('.'); dot > 0; dot = key.LastIndexOf('.', dot - 1))
            {
                if (sections.TryGetValue(key.AsSpan(0, dot), out var outerPlace)
                    && ProblemOf(source, entries[outerPlace], entries[place], outerPlace > place) is { } problem)
                {
                    file.Report(problem);
                    break;
                }
            }
        }
    }

    private static Problem? ProblemOf(SourceFile source, SettingEntry outer, SettingEntry inner, bool outerIsLater)
    {
        if (Dropped(outer, inner, outerIsLater) is not { } lost)
        {
            return null;
        }

        var line = source.Lines.PositionOf((lost == inner ? outer : inner).Written.NameSpan.Start).Line + 1;
        return new(Rule.ConflictingKey, source.At(lost.Written.NameSpan), lost == inner
            ? $"'{inner.Key}' is dropped, because line {line} sets '{outer.Key}' as a whole."
            : $"What this sets for '{inner.Key}' is dropped, because line {line} sets that too.");
    }

    private static SettingEntry? Dropped(SettingEntry outer, SettingEntry inner, bool outerIsLater)
    {
        var inOuter = SettingsTree.At(outer.Value, SettingKey.PathFrom(outer.Key, inner.Key));
        return inner.Ignored is not null ? inner
            : outerIsLater ? (inOuter is not null && SettingsTree.Includes(inOuter, inner.Value) ? null : inner)
            : inOuter is null || SettingsTree.Includes(inner.Value, inOuter) ? null : outer;
    }
}
