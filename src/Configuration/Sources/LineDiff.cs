using System.Text;
using DiffPlex;
using DiffPlex.Model;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Sources;

/// <summary>Compares texts by line. The library's own rendering drops line ends, so that its patches do not apply.</summary>
public static class LineDiff
{
    private const int Context = 3;
    private const int MaxChangedLines = 5000;

    /// <summary>The runs of lines that differ.</summary>
    internal static IList<DiffBlock> Blocks(string before, string after) => Compare(before, after).DiffBlocks;

    /// <summary>Edits of whole lines that turn one text into the other.</summary>
    public static List<TextEdit> Edits(string before, string after)
    {
        var (diff, starts) = (AsRewrite(before, after) ?? Compare(before, after), new List<int> { 0 });
        diff.PiecesOld.ToList().ForEach(line => starts.Add(starts[^1] + line.Length));
        return [.. diff.DiffBlocks.Select(block =>
            new TextEdit(
                new(starts[block.DeleteStartA], starts[block.DeleteStartA + block.DeleteCountA]),
                string.Concat(diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB))))];
    }

    /// <summary>A patch for <c>git apply</c>.</summary>
    public static string Unified(string name, string before, string after) => $"--- a/{name}\n+++ b/{name}\n{Hunks(before, after)}";

    /// <summary>The same without the names.</summary>
    public static string Hunks(string before, string after)
    {
        var diff = AsRewrite(before, after) ?? Compare(before, after);
        var hunks = new List<List<DiffBlock>>();
        foreach (var block in diff.DiffBlocks)
        {
            if (hunks.Count == 0 || block.DeleteStartA - EndOf(hunks[^1][^1]) > 2 * Context)
            {
                hunks.Add([]);
            }

            hunks[^1].Add(block);
        }

        var patch = new StringBuilder();
        foreach (var hunk in hunks)
        {
            var (start, end) = (Math.Max(0, hunk[0].DeleteStartA - Context), Math.Min(diff.PiecesOld.Count, EndOf(hunk[^1]) + Context));
            var (shift, growth) = (hunk[0].InsertStartB - hunk[0].DeleteStartA, hunk.Sum(block => block.InsertCountB - block.DeleteCountA));
            patch.Append($"@@ -{Extent(start, end - start)} +{Extent(start + shift, end - start + growth)} @@\n");
            foreach (var block in hunk)
            {
                Append(' ', diff.PiecesOld.Take(start..block.DeleteStartA));
                Append('-', diff.PiecesOld.Take(block.DeleteStartA..EndOf(block)));
                Append('+', diff.PiecesNew.Skip(block.InsertStartB).Take(block.InsertCountB));
                start = EndOf(block);
            }

            Append(' ', diff.PiecesOld.Take(start..end));
        }

        return patch.ToString();

        void Append(char mark, IEnumerable<string> lines) =>
            patch.AppendJoin("", lines.Select(line => mark + line + (line.EndsWith('\n') ? "" : "\n\\ No newline at end of file\n")));
    }

    // No lines are placed by the line before them.
    private static string Extent(int start, int count) => $"{(count == 0 ? start : start + 1)},{count}";

    private static int EndOf(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    /// <summary>The search takes time by the square of what differs, so a text that has changed that much is shown as replaced whole.</summary>
    private static DiffResult? AsRewrite(string before, string after)
    {
        var (old, now) = (new Lines().Chunk(before), new Lines().Chunk(after));
        return old.Except(now).Count() + now.Except(old).Count() > MaxChangedLines ? new(old, now, [new(0, old.Count, 0, now.Count)]) : null;
    }

    private static DiffResult Compare(string before, string after) =>
        Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, new Lines());

    private sealed class Lines : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => text.Split('\n') is var lines && lines[^1].Length == 0
            ? [.. lines[..^1].Select(line => line + '\n')]
            : [.. lines[..^1].Select(line => line + '\n'), lines[^1]];
    }
}
