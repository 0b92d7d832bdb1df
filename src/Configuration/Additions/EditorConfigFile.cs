using System.Runtime.CompilerServices;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Additions;

/// <summary>
/// An <c>.editorconfig</c>. The library matches its sections, but the lines are read here, because the
/// library does not say where a property stands.
/// </summary>
internal sealed class EditorConfigFile
{
    private static readonly ConditionalWeakTable<SourceFile, EditorConfigFile> Parsed = [];

    private readonly List<EditorConfigSection> sections = [];
    private readonly List<Problem> problems;

    private EditorConfigFile(SourceFile file)
    {
        File = file;
        problems = [.. file.ReadProblems];
        for (var number = 0; number < file.Lines.Count; number++)
        {
            var span = Trim(file.Lines.SpanOf(number));
            var line = file.Text.Substring(span.Start, span.Length);
            if (line is ['[', ..] && line.LastIndexOf(']') is > 0 and var close)
            {
                sections.Add(new(file, line[1..close]));
                if (sections[^1].IsTooComplex)
                {
                    problems.Add(new(Rule.InvalidGlob, file.At(span), EditorConfigSection.TooComplex));
                }
            }
            else if (line is not ([] or ['#' or ';', ..]) && line.IndexOf('=') is > 0 and var equals)
            {
                ReadProperty(new(span.Start, span.Start + equals), new(span.Start + equals + 1, span.End));
            }
        }
    }

    public SourceFile File { get; }

    /// <summary>Whether the files above it are not to be read.</summary>
    public bool IsRoot { get; private set; }

    public IReadOnlyList<EditorConfigSection> Sections => sections;

    public IReadOnlyList<Problem> Problems => problems;

    public static EditorConfigFile Of(SourceFile file) => Parsed.GetValue(file, source => new(source));

    private void ReadProperty(TextSpan nameSpan, TextSpan valueSpan)
    {
        // The specification no longer has comments after a value, but files do, and none of our values holds # or ;.
        var comment = File.Text.AsSpan(valueSpan.Start, valueSpan.Length).IndexOfAny('#', ';');
        (nameSpan, valueSpan) = (Trim(nameSpan), Trim(comment < 0 ? valueSpan : valueSpan with { End = valueSpan.Start + comment }));
        var name = File.Text.Substring(nameSpan.Start, nameSpan.Length).ToLowerInvariant();
        var value = File.Text.Substring(valueSpan.Start, valueSpan.Length).ToLowerInvariant();
        if (sections.Count > 0)
        {
            sections[^1].Properties.Add(new(name, new JsonString(value) { Span = valueSpan }) { NameSpan = nameSpan });
            if (value is ['"' or '\'', .. var inner, '"' or '\''] && EditorConfigSettings.Sets(new(name, inner)))
            {
                problems.Add(new(Rule.InvalidValue, File.At(valueSpan), $"'{name}' is ignored: EditorConfig's values have no quotes.")
                {
                    Severity = Severity.Warning,
                });
            }
        }
        else if (name == "root")
        {
            IsRoot = value == "true";
        }
    }

    private TextSpan Trim(TextSpan span)
    {
        var text = File.Text.AsSpan(span.Start, span.Length);
        var start = span.End - text.TrimStart().Length;
        return new(start, start + text.Trim().Length);
    }
}
