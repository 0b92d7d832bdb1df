namespace Wsd.Server.Tests.Docs;

/// <summary>A file under docs/reference that is made from the declarations in the code.</summary>
internal static class GeneratedPage
{
    private const string HowToUpdate = "UPDATE_DOCS=1 dotnet test --filter Docs";

    public static string Markdown(string title, params IEnumerable<string> blocks) =>
        string.Join("\n\n", [$"# {title}", $"<!-- Generated. To update it, run: {HowToUpdate} -->", .. blocks.Where(block => block.Length > 0)]) + "\n";

    public static string Table(string[] header, IEnumerable<string?[]> rows) =>
        string.Join('\n', rows.Prepend([.. header.Select(_ => "---")]).Prepend(header)
            .Select(row => $"| {string.Join(" | ", row.Select(cell => cell?.Replace("|", "\\|")))} |"));

    public static void AssertCurrent(string name, string content)
    {
        var path = Path.Join(Tree.Repository, "docs", "reference", name);
        if (System.Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, content);
        }

        Assert.True(File.Exists(path) && File.ReadAllText(path) == content, $"docs/reference/{name} is stale. Run: {HowToUpdate}");
    }
}
