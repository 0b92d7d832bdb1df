namespace Wsd.Configuration.Reviewing;

/// <summary>How the files of a checkpoint, which can be thousands, are named in one line.</summary>
public static class FileNames
{
    public static string Abridged(IReadOnlyList<string> names, int most = 10) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most} more" : "");
}
