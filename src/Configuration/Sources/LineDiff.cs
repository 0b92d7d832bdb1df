using System.Text;
using DiffPlex;
using DiffPlex.Model;

namespace Wsd.Configuration.Sources;

/// <summary>Compares texts by line. The library's own rendering drops line ends, so that its patches do not apply.</summary>
internal static class LineDiff
{
    private const int Context = 3;

    /// <summary>The runs of lines that differ.</summary>
    public static IList<DiffBlock> Blocks(string before, string after) => Compare(before, after).DiffBlocks;

    /// <summary>A patch for <c>git apply</c>.</summary>
    public static string Unified(string name, string before, string after)
    {
        var diff = Compare(before, after);
        var hunks = new List<List<DiffBlock>>();
        foreach (var block in diff.DiffBlocks)
        {
            if (hunks.Count == 0 || block.DeleteStartA - EndOf(hunks[^1][^1]) > 2 * Context)
            {
                hunks.Add([]);
            }

            hunks[^1].Add(block);
        }

        var patch = new StringBuilder($"--- a/{name}\n+++ b/{name}\n");
        foreach (var hunk in hunks)
        {
            var (start, end) = (Math.Max(0, hunk[0].DeleteStartA - Context), Math.Min(diff.PiecesOld.Count, EndOf(hunk[^1]) + Context));
            var (shift, growth) = (hunk[0].InsertStartB - hunk[0].DeleteStartA, hunk.Sum(block => block.InsertCountB - block.DeleteCountA));
            patch.Append($"@@ -{start + 1},{end - start} +{start + shift + 1},{end - start + growth} @@\n");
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

        void Append(char mark, IEnumerable<string> lines) => patch.AppendJoin("", lines.Select(line => mark + line + (line.EndsWith('\n') ? "" : "\n\\ No newline at end of file\n")));
    }

    private static int EndOf(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;

    private static DiffResult Compare(string before, string after) => Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, new Lines());

    private sealed class Lines : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => text.Split('\n') is var lines && lines[^1].Length == 0
            ? [.. lines[..^1].Select(line => line + '\n')]
            : [.. lines[..^1].Select(line => line + '\n'), lines[^1]];
    }
}
