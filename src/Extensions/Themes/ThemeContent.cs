using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Themes;

/// <summary>What a theme's files say, each over the one that it includes.</summary>
internal sealed class ThemeContent
{
    private readonly Snapshot snapshot;
    private readonly string folder;
    private readonly Palette palette;
    private readonly List<Problem> problems;
    private readonly List<string> chain = [];

    /// <param name="palette">Is given the theme's colours.</param>
    public ThemeContent(Snapshot snapshot, ColorTheme theme, Palette palette, List<Problem> problems)
    {
        (this.snapshot, folder, this.palette, this.problems) = (snapshot, theme.Extension.Folder, palette, problems);
        Include(folder, theme.Path, theme.Declared);
    }

    public List<JsonValue> TokenRules { get; } = [];

    public List<JsonProperty> SemanticRules { get; } = [];

    public bool HasSemanticHighlighting { get; private set; }

    /// <summary>The colours that a global setting of a TextMate theme stands for.</summary>
    private static string[] ColorsFor(string setting) => setting switch
    {
        "background" or "foreground" => [$"editor.{setting}"],
        "selection" or "inactiveSelection" or "hoverHighlight" or "wordHighlight" or "wordHighlightStrong"
            or "findRangeHighlight" or "lineHighlight" or "rangeHighlight" => [$"editor.{setting}Background"],
        "selectionHighlightColor" => ["editor.selectionHighlightBackground"],
        "findMatchHighlight" => ["editor.findMatchHighlightBackground", "peekViewResult.matchHighlightBackground"],
        "currentFindMatchHighlight" => ["editor.findMatchBackground"],
        "referenceHighlight" => ["peekViewEditor.matchHighlightBackground"],
        "caret" => ["editorCursor.foreground"],
        "invisibles" => ["editorWhitespace.foreground"],
        "guide" => ["editorIndentGuide.background1"],
        "activeGuide" => ["editorIndentGuide.activeBackground1"],
        _ => setting.StartsWith("ansi", StringComparison.Ordinal) && BuiltInColors.Defaults[$"terminal.{setting}"] is not null ? [$"terminal.{setting}"] : [],
    };

    private void Include(string from, string relative, Location namedAt, bool isPropertyList = false)
    {
        if (Open(from, relative, namedAt) is not { } file)
        {
            return;
        }

        chain.Add(file.Path);
        if (!isPropertyList && file.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            problems.AddRange(file is { Problems: [], Json.Root: null } ? [new(Rule.Syntax, file.At(default), "The theme's file is empty.")] : file.Problems);
            ReadJson(file);
        }
        else
        {
            problems.AddRange(file.ReadProblems);
            ReadPropertyList(file);
        }

        chain.RemoveAt(chain.Count - 1);
    }

    private SourceFile? Open(string from, string relative, Location namedAt)
    {
        var disk = snapshot.Installation.Disk;
        var path = relative.Contains('\0') ? null : Path.GetFullPath(Path.Join(from, relative.Replace('\\', '/')));
        Problem? problem = path is null || !LocalPath.Contains(disk.RealPath(folder), disk.RealPath(path))
            ? new(Rule.InvalidValue, namedAt, $"'{relative}' leads out of the extension, and is not read.")
            : chain.Contains(path)
                ? new(Rule.ExtendsCycle, namedAt, $"Themes include each other: {string.Join(" → ", chain.Append(path).Select(Path.GetFileName))}.")
            : chain.Count > Limits.ExtendsDepth ? new(Rule.ExtendsCycle, namedAt, $"Themes include each other deeper than the limit of {Limits.ExtendsDepth}.")
            : !snapshot.Read(path).Exists ? new(Rule.MissingPath, namedAt, $"'{relative}' does not exist.")
            : null;
        if (problem is not null)
        {
            problems.Add(problem);
        }

        return problem is null ? snapshot.Read(path!) : null;
    }

    private void ReadJson(SourceFile file)
    {
        var (root, here) = (file.Root, Path.GetDirectoryName(file.Path)!);
        if (Expect<JsonString>(file, "include", "a path") is { IsTruthy: true } include)
        {
            Include(here, include.Value, file.At(include.Span));
        }

        // TextMate's shape in JSON, beside which VS Code reads nothing.
        if (root["settings"] is JsonArray settings)
        {
            ReadTextMate(file, settings);
            return;
        }

        HasSemanticHighlighting |= root["semanticHighlighting"]?.IsTruthy == true;
        foreach (var (id, value) in Expect<JsonObject>(file, "colors", "an object")?.Properties ?? [])
        {
            palette.Set(id, value, () => file.At(value.Span));
        }

        if (root["tokenColors"] is JsonString { IsTruthy: true } path)
        {
            Include(here, path.Value, file.At(path.Span), isPropertyList: true);
        }
        else
        {
            TokenRules.AddRange(Expect<JsonArray>(file, "tokenColors", "a list of rules, or the path of a .tmTheme file")?.Items ?? []);
        }

        SemanticRules.AddRange((root["semanticTokenColors"] as JsonObject)?.Properties ?? []);
    }

    private void ReadPropertyList(SourceFile file)
    {
        var root = PropertyList.Read(file, problems);
        if (root?["settings"] is JsonArray rules)
        {
            ReadTextMate(file, rules);
        }
        else if (root is not null)
        {
            problems.Add(new(Rule.Syntax, file.At(root.Span), "A TextMate theme needs an array of 'settings'."));
        }
    }

    private void ReadTextMate(SourceFile file, JsonArray rules)
    {
        TokenRules.AddRange(rules.Items);
        foreach (var (name, value) in rules.Items.Where(rule => rule["scope"]?.IsTruthy != true)
            .SelectMany(rule => (rule["settings"] as JsonObject)?.Properties ?? []))
        {
            Array.ForEach(ColorsFor(name), id => palette.Set(id, value, () => file.At(value.Span)));
        }
    }

    private T? Expect<T>(SourceFile file, string name, string expected)
        where T : JsonValue
    {
        if (file.Root[name] is { IsTruthy: true } value and not T)
        {
            problems.Add(new(Rule.InvalidValue, file.At(value.Span), $"'{name}' must be {expected}."));
        }

        return file.Root[name] as T;
    }
}
