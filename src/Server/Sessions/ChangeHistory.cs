using Wsd.Configuration.Settings;
using Wsd.FileSystem;

namespace Wsd.Server.Sessions;

/// <summary>The latest changes to one session's settings, numbered from one.</summary>
internal sealed class ChangeHistory
{
    private const int Remembered = 32;

    private readonly Lock gate = new();
    private readonly List<SettingsChange> changes = [];
    private int latest;

    /// <returns>Its version.</returns>
    public int Add(SettingsChange change)
    {
        lock (gate)
        {
            changes.Add(change);
            changes.RemoveRange(0, Math.Max(0, changes.Count - Remembered));
            return ++latest;
        }
    }

    /// <summary>Whether the change of a version, or else the latest, affects something. One that is forgotten may have.</summary>
    public bool Affects(int? version, Func<SettingsChange, bool> affects)
    {
        SettingsChange? change;
        lock (gate)
        {
            if (version is < 1 || version > latest)
            {
                throw new WsdException(ErrorCode.InvalidParams, $"No change has had the version {version}.");
            }

            if (latest == 0)
            {
                return false;
            }

            change = changes.ElementAtOrDefault(changes.Count - 1 - (latest - (version ?? latest)));
        }

        return change is null || affects(change);
    }
}
