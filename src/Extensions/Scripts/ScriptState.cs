using System.Globalization;
using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.State;
using Wsd.Configuration.Workspaces;

namespace Wsd.Extensions.Scripts;

/// <summary>What an extension, or all macros together, keep between runs: for all workspaces, or for one.</summary>
/// <param name="owner">An extension's id.</param>
public sealed class ScriptState(Snapshot snapshot, string owner, bool isGlobal)
{
    private const string ValuesKey = "values";

    /// <summary>Where it may keep files of its own. The folder is not made for it.</summary>
    public string Folder => Path.Join(Home, "files");

    private string Home => Path.Join(
        snapshot.Installation.StateFolder,
        "extensions",
        Uri.EscapeDataString(owner.ToLowerInvariant()).Replace("..", "%2E%2E"),
        isGlobal ? "global" : DigestOf(snapshot.Key));

    private StateFile File => new(Path.Join(Home, "state.json"), version: 1, content => content[ValuesKey] is JsonObject);

    /// <summary>A name for a file or folder that stands for any text. It is FNV-1a, since loading the system's cryptography would slow every run.</summary>
    public static string DigestOf(string text)
    {
        // In halves, since UInt128 is not compiled ahead of time. The prime is 2^88 + 0x13B.
        const ulong PrimeLow = 0x13B;
        var (high, low) = (0x6C62272E07BB0142UL, 0x62B821756295C58DUL);
        foreach (var each in Encoding.UTF8.GetBytes(text))
        {
            low ^= each;
            high = (high * PrimeLow) + (low << 24) + Math.BigMul(low, PrimeLow, out low);
        }

        return high.ToString("x16", CultureInfo.InvariantCulture) + low.ToString("x16", CultureInfo.InvariantCulture);
    }

    public JsonObject Read(List<Problem> problems) => File.Read(snapshot.Installation.Disk, problems)[ValuesKey] as JsonObject ?? JsonObject.Empty;

    /// <summary>Changes one key, so that two processes lose nothing of each other's.</summary>
    public void Set(string key, JsonValue? value) =>
        File.Update(snapshot.Installation.Disk, content => content.With(ValuesKey, (content[ValuesKey] as JsonObject ?? JsonObject.Empty).With(key, value)));
}
