using System.Globalization;

namespace Wsd.Server.Processes;

/// <summary>The processes below one, where <c>/proc</c> tells.</summary>
internal static class Descendants
{
    public static List<int> Of(int processId)
    {
        var children = (OperatingSystem.IsLinux() && Directory.Exists("/proc") ? Directory.GetDirectories("/proc") : [])
            .Select(folder => int.TryParse(Path.GetFileName(folder), CultureInfo.InvariantCulture, out var id) ? id : 0).Where(id => id > 0).ToLookup(ParentOf);
        List<int> found = [.. children[processId]];
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(children[found[i]]);
        }

        return found;
    }

    /// <summary>One that has ended does not count, though nobody may have collected it yet.</summary>
    public static bool IsAlive(int processId) => StatusOf(processId) is [not "Z", ..];

    private static int ParentOf(int processId) => StatusOf(processId) is [_, var parent, ..] ? int.Parse(parent, CultureInfo.InvariantCulture) : 0;

    /// <summary>The fields after the name, which can hold anything.</summary>
    private static string[] StatusOf(int processId)
    {
        try
        {
            var line = File.ReadAllText($"/proc/{processId}/stat");
            return line[(line.LastIndexOf(')') + 1)..].Split(' ', 4, StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
