using System.Text.RegularExpressions;

namespace Wsd.Server.Tests.Docs;

public partial class ManualTests
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Join(Tree.Repository, "docs"), "*.md", SearchOption.AllDirectories).Concat(Directory.GetFiles(Tree.Repository, "*.md"));

    /// <summary>A <c>console</c> block is a transcript, taken in a copy of samples/workspace.</summary>
    [Fact]
    public void Every_transcript_is_what_wsd_prints()
    {
        var transcripts = Pages.SelectMany(page => Transcript().Matches(File.ReadAllText(page))).Select(block => block.Groups[1].Value).ToList();
        Assert.NotEmpty(transcripts);
        Assert.All(transcripts, transcript =>
        {
            using var desk = new Desk();
            desk.Tree.Run(".", "cp", "-r", Path.Join(Tree.Repository, "samples", "workspace"), "workspace");
            var commands = transcript.Split('\n').Where(line => line.StartsWith("$ ", StringComparison.Ordinal));
            var script = string.Join('\n', commands.Select(line => $"echo '{line.Replace("'", @"'\''")}'; {line[2..]} 2>&1"));
            Assert.Equal(transcript, desk.Shell(script, "workspace").Output.Replace(desk.Tree["workspace"], "/home/me/workspace"));
        });
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_its_heading() =>
        Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
        {
            var (path, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
            var target = path.Length == 0 ? page : Path.Join(Path.GetDirectoryName(page), path);
            Assert.True(Path.Exists(target) && (anchor.Length == 0 || AnchorsOf(target).Contains(anchor)), $"{page}: {link.Value}");
        }));

    /// <summary>As GitHub makes them of headings.</summary>
    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')));

    [GeneratedRegex("```console\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Transcript();

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();
}
