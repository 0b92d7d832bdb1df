using System.Text;
using Wsd.Extensions.Tasks.Matching;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks;

/// <summary>The end of what the tasks of one run wrote.</summary>
public sealed class OutputTail
{
    private readonly Lock gate = new();
    private readonly StringBuilder text = new();
    private bool isCut;

    public void Add(string more)
    {
        lock (gate)
        {
            if (text.Append(more).Length > 2 * Limits.TaskOutputCharacters)
            {
                Cut();
            }
        }
    }

    public (string Text, bool IsCut) Read()
    {
        lock (gate)
        {
            Cut();
            return (OutputLines.WithoutEscapes(text.ToString()), isCut);
        }
    }

    private void Cut()
    {
        if (text.Length - Limits.TaskOutputCharacters is > 0 and var excess)
        {
            var start = char.IsLowSurrogate(text[excess]) ? excess + 1 : excess;
            var kept = text.ToString(start, text.Length - start);
            text.Clear().Append(kept);
            isCut = true;
        }
    }
}
