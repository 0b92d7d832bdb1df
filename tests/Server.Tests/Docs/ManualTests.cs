using System.Text.RegularExpressions;

namespace Wsd.Server.Tests.Docs;

public partial class ManualTests
{
    private static IEnumerable<string> Pages => Directory.GetFiles(Path.Join(Tree.Repository, "docs"), "*.md", SearchOption.AllDirectories).Concat(Directory.GetFiles(Tree.Repository, "*.md"));

    /// <summary>A <c>console</c> block is a transcript, taken in a copy of samples/workspace.</summary>
    [Fact]
    public void Every_transcript_is_what_wsd_prints()
    {
        var transcripts = Pages.SelectMany(page => Transcript().Matches(File.ReadAllText(page))).Select(block => block.Groups[1].Value).ToList();
        Assert.NotEmpty(transcripts);
        Assert.All(transcripts, transcript =>
        {
            using var desk = new Desk();
            desk.Tree.Run(".", "cp", "-r", Path.Join(Tree.Repository, "samples", "workspace") + "/.", "ws");
            var commands = transcript.Split('\n').Where(line => line.StartsWith("$ ", StringComparison.Ordinal));
            var script = string.Join('\n', commands.Select(line => $"echo '{line.Replace("'", @"'\''")}'; {line[2..]} 2>&1"));
            Assert.Equal(transcript, desk.Shell(script).Output.Replace(desk.Tree["ws"], "/home/me/workspace"));
        });
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file() => Assert.All(Pages, page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
        Assert.True(Path.Exists(Path.Join(Path.GetDirectoryName(page), link.Groups[1].Value)), $"{page}: {link.Value}")));

    [GeneratedRegex("```console\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Transcript();

    [GeneratedRegex(@"\]\((?!https:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
