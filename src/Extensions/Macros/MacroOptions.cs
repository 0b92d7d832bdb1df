using Wsd.Configuration.Sources;

namespace Wsd.Extensions.Macros;

/// <summary>What the <c>// @macro:</c> comments of a macro say.</summary>
public sealed class MacroOptions
{
    private const string Mark = "@macro";

    private static readonly string[] Known = ["persistent", "retained", "singleton"];

    private readonly List<Written> written = [];

    public MacroOptions(string source)
    {
        foreach (var (index, line) in source.Contains(Mark, StringComparison.Ordinal) ? source.ReplaceLineEndings("\n").Split('\n').Index() : [])
        {
            if (line.AsSpan().TrimStart() is ['/', '/', .. var comment] && comment.TrimStart() is var text
                && text.StartsWith(Mark) && text[Mark.Length..].TrimStart() is [':', .. var list])
            {
                IsMarked = true;
                written.AddRange(list.ToString().Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .Select(option => new Written(option.Split(' ', '\t')[0].ToLowerInvariant(), index + 1)));
            }
        }
    }

    /// <summary>Whether it has such a comment at all.</summary>
    public bool IsMarked { get; }

    public IReadOnlyList<string> Names => [.. Known.Where(Has)];

    /// <summary>Its globals survive between runs.</summary>
    public bool IsPersistent => Has("persistent");

    /// <summary>It lives until it is stopped.</summary>
    public bool IsRetained => Has("retained");

    public bool IsSingleton => Has("singleton");

    public IEnumerable<string> WarningsFor(string path) => written.Where(option => !Known.Contains(option.Name))
        .Select(option => $"{path}:{option.Line}: '{option.Name}' is not an option. Use {Wording.OneOf(Known)}.");

    private bool Has(string name) => written.Exists(option => option.Name == name);

    private sealed record Written(string Name, int Line);
}
