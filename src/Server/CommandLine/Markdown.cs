namespace Wsd.Server.CommandLine;

internal static class Markdown
{
    /// <summary>A code span, in which nothing of a repository's text is markup.</summary>
    public static string Code(string text)
    {
        var (longest, run) = (0, 0);
        foreach (var c in text)
        {
            longest = Math.Max(longest, run = c == '`' ? run + 1 : 0);
        }

        var fence = new string('`', longest + 1);
        var gap = longest > 0 ? " " : "";
        return fence + gap + text.ReplaceLineEndings(" ") + gap + fence;
    }
}
