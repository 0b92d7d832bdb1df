namespace Wsd.Configuration.Catalogue;

/// <summary>The settings of one extension. A run needs those of a few, and can tell which without reading any.</summary>
/// <param name="sections">The first parts of their keys.</param>
public sealed class DeclaredSettings(IReadOnlyList<string> sections, Func<IReadOnlyList<SettingDefinition>> read)
{
    public DeclaredSettings(IReadOnlyList<SettingDefinition> all)
        : this([.. all.Select(setting => SectionOf(setting.Key)).Distinct()], () => all)
    {
    }

    public IReadOnlyList<string> Sections => sections;

    public IReadOnlyList<SettingDefinition> All => field ?? Interlocked.CompareExchange(ref field, read(), null) ?? field;

    internal static string SectionOf(string key) => key.IndexOf('.') is >= 0 and var dot ? key[..dot] : key;
}
