using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Catalogue;

/// <summary>
/// VS Code's own settings. A run needs a handful of the two thousand, so the data holds one on each
/// line in order of key, and a line is parsed when it is first asked for.
/// </summary>
internal static class BuiltInSettings
{
    private static readonly byte[] Data = EmbeddedData.Bytes("vscode-settings.json");

    // Where each line's key starts, after its opening quote.
    private static readonly int[] Starts = FindStarts();
    private static readonly SettingDefinition?[] Parsed = new SettingDefinition?[Starts.Length];
    private static readonly Memo<SettingDefinition> Found = new();

    public static IEnumerable<string> Keys => Enumerable.Range(0, Starts.Length).Select(KeyOf);

    public static SettingDefinition? Find(string key) =>
        Found.Find(key) ?? (FirstNotBefore(key) is var line && line < Starts.Length && KeyOf(line) == key ? Found.GetOrAdd(key, () => At(line)) : null);

    public static IEnumerable<SettingDefinition> StartingWith(string prefix)
    {
        for (var line = FirstNotBefore(prefix); line < Starts.Length && KeyOf(line).StartsWith(prefix, StringComparison.Ordinal); line++)
        {
            yield return At(line);
        }
    }

    private static int[] FindStarts()
    {
        // The first and last lines hold only a brace.
        var starts = new int[Data.AsSpan().Count((byte)'\n') - 2];
        for (var line = 0; line < starts.Length; line++)
        {
            starts[line] = Next('\n', line == 0 ? 0 : starts[line - 1]) + "\n\"".Length;
        }

        return starts;
    }

    private static int Next(char c, int from) => from + Data.AsSpan(from).IndexOf((byte)c);

    private static string KeyOf(int line) =>
        Parsed[line]?.Key ?? Encoding.UTF8.GetString(Data, Starts[line], Next('"', Starts[line]) - Starts[line]);

    private static SettingDefinition At(int line)
    {
        if (Parsed[line] is null)
        {
            var key = KeyOf(line);
            var (start, end) = (Next('{', Starts[line]), Next('\n', Starts[line]));
            var definition = new SettingDefinition(key, (JsonObject)EmbeddedData.Parse(Data.AsSpan(start, end - start - (Data[end - 1] == ',' ? 1 : 0))));
            Interlocked.CompareExchange(ref Parsed[line], definition, null);
        }

        return Parsed[line]!;
    }

    private static int FirstNotBefore(string key)
    {
        var low = 0;
        for (var high = Starts.Length; low < high;)
        {
            var middle = (low + high) / 2;
            if (string.CompareOrdinal(KeyOf(middle), key) < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
