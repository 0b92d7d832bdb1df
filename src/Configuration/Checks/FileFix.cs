using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Checks;

/// <summary>The safe fixes of one file.</summary>
/// <param name="Text">The file's text with them made.</param>
public sealed record FileFix(SourceFile File, IReadOnlyList<Problem> Fixed, string Text)
{
    /// <summary>Of fixes that overlap, the first is taken. A file that is not read whole, or would still be broken, gets none.</summary>
    public static IEnumerable<FileFix> Plan(IEnumerable<Problem> problems) =>
        problems.Where(problem => problem.Fix is { IsSafe: true }).GroupBy(problem => problem.Location.File).Select(inFile =>
        {
            var reached = -1;
            var taken = new List<Problem>();
            foreach (var problem in inFile.OrderBy(problem => problem.Fix!.Edits.Min(edit => edit.Span.Start)))
            {
                if (problem.Fix!.Edits.All(edit => edit.Span.Start >= reached))
                {
                    taken.Add(problem);
                    reached = problem.Fix.Edits.Max(edit => edit.Span.End);
                }
            }

            return new FileFix(inFile.Key, taken, TextEdit.Apply(inFile.Key.Text, taken.SelectMany(problem => problem.Fix!.Edits)));
        }).Where(fix => fix.File.ReadProblems.Count == 0 && JsoncParser.Parse(fix.Text).Errors.Count == 0);

    /// <summary>The change as a unified diff, with any credentials masked.</summary>
    public string Diff(string name) => LineDiff.Unified(name, Secrets.Of(File).Masked, new Secrets(Text).Masked);

    public void Apply(Disk disk) => disk.Update(File.Path, Limits.ConfigurationFileBytes, bytes => SourceFile.FromBytes(File.Path, bytes) is var now
        && now.HasSameContent(File)
        ? now.Encode(Text)
        : throw new WsdException(ErrorCode.Conflict, $"{File.Path}: the file changed while it was being checked, so it was not fixed."));
}
