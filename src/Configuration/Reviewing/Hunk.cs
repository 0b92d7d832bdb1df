using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Reviewing;

/// <summary>One run of lines that a proposal would change.</summary>
/// <param name="Basis">The text that <paramref name="Edit"/> refers to.</param>
public sealed record Hunk(int Id, string Basis, TextEdit Edit)
{
    public string OldText => Basis[Edit.Span.Start..Edit.Span.End];

    public static List<Hunk> Between(string before, string after) =>
        [.. EditsBetween(before, after).Select((edit, index) => new Hunk(index + 1, before, edit))];

    /// <summary>Moves hunks to where their lines are in a later text. One whose lines have changed keeps its old basis, and so is stale.</summary>
    public static List<Hunk> Follow(IReadOnlyList<Hunk> hunks, string text) =>
    [
        .. hunks.GroupBy(hunk => (object)hunk.Basis, ReferenceEqualityComparer.Instance)
            .SelectMany(alike => Follow([.. alike], text, EditsBetween((string)alike.Key!, text))).OrderBy(hunk => hunk.Id),
    ];

    /// <summary>The edits that some of the hunks make to a text, and the other hunks as they stand after those.</summary>
    /// <exception cref="WsdException">One of the chosen is stale.</exception>
    public static (List<TextEdit> Edits, List<Hunk> Left) Accept(ResourceUri uri, IReadOnlyList<Hunk> hunks, IReadOnlySet<int> chosen, string text)
    {
        var byChoice = Follow(hunks, text).ToLookup(hunk => chosen.Contains(hunk.Id));
        if (byChoice[true].FirstOrDefault(hunk => !hunk.Fits(text)) is { } stale)
        {
            throw Refusals.Of(ErrorCode.Conflict, uri, $"the lines of hunk {stale.Id} have changed since it was proposed");
        }

        var edits = EditList.Prepare(uri, text, byChoice[true].Select(hunk => hunk.Edit));
        var byFit = byChoice[false].ToLookup(hunk => hunk.Fits(text));
        return (edits, [.. Follow([.. byFit[true]], TextEdit.Apply(text, edits), edits).Concat(byFit[false]).OrderBy(hunk => hunk.Id)]);
    }

    /// <summary>Moves hunks of one basis by the edits that made a later text of it. Both are in order.</summary>
    private static IEnumerable<Hunk> Follow(IReadOnlyList<Hunk> hunks, string text, List<TextEdit> edits)
    {
        var (next, shift) = (0, 0);
        foreach (var hunk in hunks)
        {
            // Of two insertions at one place, nobody can say which comes first.
            var span = hunk.Edit.Span;
            for (; next < edits.Count && edits[next].Span.End <= span.Start && edits[next].Span != span; next++)
            {
                shift += edits[next].NewText.Length - edits[next].Span.Length;
            }

            var isTouched = next < edits.Count && (edits[next].Span.Start < span.End || edits[next].Span == span);
            yield return isTouched ? hunk : new(hunk.Id, text, hunk.Edit with { Span = new(span.Start + shift, span.End + shift) });
        }
    }

    /// <param name="text">The very text that it was last made to follow.</param>
    public bool Fits(string text) => ReferenceEquals(Basis, text);

    // A text whose lines end in carriage returns alone would be one line to the diff.
    private static List<TextEdit> EditsBetween(string before, string after) => before == after ? []
        : !before.Contains('\n') && !after.Contains('\n') && new PlainText(before) is var plain && plain.Text != before
            ? LineDiff.Edits(plain.Text, LineMap.WithPlainLineEnds(after)).ConvertAll(plain.AsWritten)
        : LineDiff.Edits(before, after);
}
