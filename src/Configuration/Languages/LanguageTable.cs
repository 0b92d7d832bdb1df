using Wsd.Configuration.Catalogue;
using Wsd.Configuration.When;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Languages;

/// <summary>The languages that VS Code and the extensions declare.</summary>
public sealed class LanguageTable
{
    internal const string PlainText = "plaintext";

    private readonly LanguageMatcher byName = new();
    private readonly List<FirstLineRule> byFirstLine = [];
    private readonly HashSet<string> ids = [];

    public LanguageTable(IReadOnlyList<Contribution> contributions)
    {
        foreach (var language in EmbeddedData.Json("vscode-languages.json").AsList.Concat(contributions.SelectMany(contribution => contribution.Languages)))
        {
            if (language["id"]?.AsString is { } id)
            {
                ids.Add(id);
                byName.Add(id, language);
                if (language["firstLine"]?.AsString is { Length: > 0 } pattern)
                {
                    byFirstLine.Add(new(pattern, id));
                }
            }
        }
    }

    public IReadOnlyCollection<string> Ids => ids;

    /// <param name="firstLine">Is asked only if the name does not tell.</param>
    internal string Detect(ResourceUri uri, Func<string> firstLine) =>
        byName.Match(uri) ?? (firstLine() is { Length: > 0 } line ? byFirstLine.FindLast(rule => rule.Matches(line))?.Language : null) ?? PlainText;

    private sealed class FirstLineRule(string pattern, string language)
    {
        // VS Code puts the anchor in front as it is, so it binds only the first of several alternatives.
        private readonly Lazy<JavaScriptRegex?> regex = new(() => JavaScriptRegex.TryCreate(pattern.StartsWith('^') ? pattern : "^" + pattern));

        public string Language => language;

        public bool Matches(string line) => regex.Value is { } valid && !valid.IsMatch("") && valid.IsMatch(line);
    }
}
