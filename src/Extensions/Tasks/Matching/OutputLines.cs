using System.Text;
using System.Text.RegularExpressions;

namespace Wsd.Extensions.Tasks.Matching;

/// <summary>Turns a stream of output into the lines that a terminal would show.</summary>
public sealed partial class OutputLines(Action<string> take)
{
    // The rest of a longer line is passed over.
    private const int Longest = 16 * 1024;

    private readonly StringBuilder pending = new();

    public static string WithoutEscapes(string text) => text.Contains('\e') ? Escape().Replace(text, "") : text;

    public void Add(ReadOnlySpan<char> text)
    {
        for (int end; (end = text.IndexOf('\n')) >= 0; text = text[(end + 1)..])
        {
            Keep(text[..end]);
            Give();
        }

        Keep(text);
    }

    public void End()
    {
        if (pending.Length > 0)
        {
            Give();
        }
    }

    [GeneratedRegex(@"\e(?:\[[0-?]*[ -/]*[@-~]|\][^\a\e\n]*(?:\a|\e\\)|[ -/]*[0-~])")]
    private static partial Regex Escape();

    private void Keep(ReadOnlySpan<char> text) => pending.Append(text[..Math.Min(text.Length, Longest - pending.Length)]);

    private void Give()
    {
        var line = WithoutEscapes(pending.ToString()).TrimEnd('\r');
        pending.Clear();
        take(line[(line.LastIndexOf('\r') + 1)..]);
    }
}
