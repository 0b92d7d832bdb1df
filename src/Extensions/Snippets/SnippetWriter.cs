using System.Text;
using Wsd.FileSystem;
using static Wsd.Extensions.Snippets.SnippetPart;

namespace Wsd.Extensions.Snippets;

/// <summary>Writes a body with its variables filled in: for an editor that has tab stops, or as plain text.</summary>
internal sealed class SnippetWriter
{
    // The innermost placeholder may hold a variable, whose value lies one level further in.
    private const int MaxDepth = Limits.Nesting + 1;

    private readonly StringBuilder output = new();
    private readonly Func<string, string?> valueOf;
    private readonly bool keepsTabStops;
    private readonly List<Field> fields;
    private readonly Dictionary<string, int> unknown = [];
    private readonly HashSet<int> filling = [];
    private int steps;
    private int depth;

    private SnippetWriter(IReadOnlyList<SnippetPart> parts, Func<string, string?> valueOf, bool keepsTabStops)
    {
        (this.valueOf, this.keepsTabStops) = (valueOf, keepsTabStops);
        fields = [.. FieldsIn(parts)];
        Append(parts);
    }

    /// <summary>The first field of each number that has a text, which the others of that number mirror.</summary>
    private Dictionary<int, Field> Originals => field ??=
        fields.Where(each => each.Number > 0 && each.Default.Count + each.Choices.Count > 0)
            .DistinctBy(each => each.Number).ToDictionary(each => each.Number!.Value);

    /// <exception cref="WsdException">The body grows past all use, or a transform runs too long.</exception>
    public static string Write(IReadOnlyList<SnippetPart> parts, Func<string, string?> valueOf, bool keepsTabStops) =>
        new SnippetWriter(parts, valueOf, keepsTabStops).output.ToString();

    public static WsdException TooLarge() => new(ErrorCode.LimitExceeded, $"The snippet grows past the limit of 1 MiB, or of {Limits.Nesting} levels.");

    private static IEnumerable<Field> FieldsIn(IEnumerable<SnippetPart> parts) =>
        parts.OfType<Field>().SelectMany(field => FieldsIn(field.Default).Prepend(field));

    private static string Escape(string text, string special) => string.Concat(text.Select(c => c == '\\' || special.Contains(c) ? $"\\{c}" : $"{c}"));

    private void Append(IEnumerable<SnippetPart> parts)
    {
        foreach (var part in parts)
        {
            // Mirrors that each hold the next one twice would double the text at every step.
            if (++steps + output.Length > Limits.MiB || depth > MaxDepth)
            {
                throw TooLarge();
            }

            depth++;
            switch (part)
            {
                case Text text:
                    AppendText(text.Value);
                    break;
                case Field { Number: null } variable:
                    AppendVariable(variable);
                    break;
                case Field stop when keepsTabStops:
                    AppendTabStop(stop);
                    break;
                case Field { Number: { } number } stop when filling.Add(number):
                    var original = Originals.GetValueOrDefault(number, stop);
                    Append(original.Choices is [var first, ..] ? [new Text(first)] : original.Default);
                    filling.Remove(number);
                    break;
            }

            depth--;
        }
    }

    private void AppendText(string text) => output.Append(keepsTabStops ? Escape(text, "$}") : text);

    private void AppendVariable(Field variable)
    {
        if (!SnippetVariables.IsKnown(variable.Name) && variable.Default.Count == 0)
        {
            // VS Code takes such a name for a placeholder, after all the numbered ones.
            unknown.TryAdd(variable.Name, unknown.Count > 0 ? unknown.Values.First() + unknown.Count : fields.Max(field => field.Number ?? 0) + 1);
            output.Append(keepsTabStops ? $"${{{unknown[variable.Name]}:{variable.Name}}}" : variable.Name);
        }
        else
        {
            var value = valueOf(variable.Name);
            Append((variable.Transform?.Apply(value ?? "") ?? value) is { } text ? [new Text(text)] : variable.Default);
        }
    }

    private void AppendTabStop(Field stop)
    {
        output.Append("${").Append(stop.Name).Append(stop.Transform?.Source).Append(stop.Default.Count > 0 ? ":" : "");
        Append(stop.Default);
        output.Append(stop.Choices.Count > 0 ? $"|{string.Join(',', stop.Choices.Select(choice => Escape(choice, ",|")))}|}}" : "}");
    }
}
