using Wsd.Configuration.Additions;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Settings;

/// <summary>A file's settings, with the bases beneath them and the overrides above.</summary>
internal sealed class SettingsFile(SettingsSource source, IReadOnlyList<BaseLink> bases, IReadOnlyList<Override> overrides)
{
    public SettingsSource Source => source;

    public IReadOnlyList<BaseLink> Bases => bases;

    public IReadOnlyList<Override> Overrides => overrides;

    /// <summary>The length of the longest chain of bases beneath it.</summary>
    public int Height { get; } = HeightAbove(bases);

    private static int HeightAbove(IReadOnlyList<BaseLink> bases)
    {
        var height = 0;
        foreach (var link in bases)
        {
            height = Math.Max(height, link.Target.Height + 1);
        }

        return height;
    }
}

/// <summary>The settings files of the user, of a workspace file or of one folder, lowest first.</summary>
internal sealed record SettingsGroup(IReadOnlyList<SettingsFile> Files, IReadOnlyList<Problem> Problems)
{
    public static SettingsGroup Empty { get; } = new([], []);
}
