using Wsd.Configuration.Settings;
using Wsd.Configuration.When;

namespace Wsd.Configuration.Additions;

/// <summary>Lays files out with their bases, lowest first, and marks the bases that do not apply.</summary>
internal static class BaseChains
{
    public const string DisabledBases = "wsd.disabledBases";

    /// <param name="memory">The connection's own settings, which can switch bases off too.</param>
    /// <param name="context">Makes the context for <c>when</c> from the files that apply whatever any <c>when</c> says.</param>
    public static List<PlacedSource> Place(List<SettingsFile> files, IReadOnlyList<SettingsFile> memory, Func<List<PlacedSource>, ContextLookup> context)
    {
        if (files.TrueForAll(file => file.Bases.Count == 0))
        {
            return files.ConvertAll(file => new PlacedSource(file.Source) { Overrides = file.Overrides });
        }

        // A named base can itself switch others off, unless something that is not named switches it off.
        var unnamed = Place(files, link => link.Name is not null || link.When is not null ? Off(link) : null);
        var lookup = context(Place(files, link => link.When is not null || Disables(unnamed, link) ? Off(link) : null));
        var certain = Place(files, link => link.Name is not null ? Off(link) : Unmet(link));
        var likely = Place(files, link => Disables(certain, link) ? Off(link) : Unmet(link));
        return Place(files, link => Disables(certain, link) || Disables(likely, link) ? Off(link) : Unmet(link));

        Exclusion? Unmet(BaseLink link) => link.When?.Holds(lookup) == false ? new(IgnoredBecause.Selector, "the base's 'when' is false") : null;

        bool Disables(List<PlacedSource> placed, BaseLink link) => link.Name is not null
            && placed.Where(source => source.Exclusion is null).Select(source => source.Source).Concat(memory.Select(file => file.Source))
                .Any(source => source.Plain["wsd"]?["disabledBases"]?.Strings.Contains(link.Name) == true);
    }

    private static Exclusion Off(BaseLink link) => new(IgnoredBecause.Disabled, $"'{DisabledBases}' switches off the base '{link.Name}'");

    /// <summary>
    /// A base that is reached twice counts where it comes last, which gives the values that applying it
    /// twice would, in linear time. So the walk goes from the top down and keeps each first sight.
    /// </summary>
    private static List<PlacedSource> Place(List<SettingsFile> files, Func<BaseLink, Exclusion?> exclude)
    {
        var placed = new List<PlacedSource>();
        var applied = new HashSet<SettingsSource>();
        var skipped = new HashSet<SettingsSource>();
        foreach (var file in Enumerable.Reverse(files))
        {
            Visit(file, new(file.Source));
        }

        placed.RemoveAll(source => source.Exclusion is not null && applied.Contains(source.Source));
        placed.Reverse();
        return placed;

        void Visit(SettingsFile file, PlacedSource place)
        {
            if (!(place.Exclusion is null ? applied : skipped).Add(file.Source))
            {
                return;
            }

            placed.Add(place with { Overrides = file.Overrides });
            foreach (var link in file.Bases.Reverse())
            {
                Visit(link.Target, new(link.Target.Source)
                {
                    Via = link.NamedAt,
                    Exclusion = place.Exclusion ?? exclude(link),
                    Selector = PlacedSource.Both(
                        place.Selector,
                        PlacedSource.Both(link.Name is null ? null : $"name: {link.Name}", link.When is null ? null : $"when: {link.When.Text}")),
                    DependsOn = [.. place.DependsOn, .. link.When?.Keys ?? [], .. link.Name is null ? [] : new[] { ContextKeys.ConfigPrefix + DisabledBases }],
                });
            }
        }
    }
}
