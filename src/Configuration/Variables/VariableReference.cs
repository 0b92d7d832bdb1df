using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Variables;

/// <summary>A <c>${name}</c> or <c>${name:argument}</c> in a string.</summary>
public sealed record VariableReference(TextSpan Span, string Name, string? Argument)
{
    public override string ToString() => Argument is null ? $"${{{Name}}}" : $"${{{Name}:{Argument}}}";

    /// <summary>Where it stands in the file that holds its string; the whole string if escapes keep it from being found.</summary>
    public TextSpan SpanIn(string fileText, JsonString text)
    {
        var written = text.Value.Substring(Span.Start, Span.Length);
        var start = text.Span.Start + JsonFormat.Quote(text.Value[..Span.Start]).Length - 1;
        return start + written.Length < text.Span.End && string.CompareOrdinal(fileText, start, written, 0, written.Length) == 0
            ? new(start, start + written.Length)
            : text.Span;
    }

    /// <summary>The variables of a text, in order. Braces pair up inside one, and a <c>${</c> that is never closed is text.</summary>
    public static List<VariableReference> In(string text)
    {
        var found = new List<TextSpan>();
        var open = new List<int>();
        for (var i = text.IndexOf("${", StringComparison.Ordinal); i >= 0 && i < text.Length; i++)
        {
            if (text[i] == '{')
            {
                open.Add(i);
            }
            else if (text[i] == '}' && open is [.., var start])
            {
                open.RemoveAt(open.Count - 1);
                if (text[start - 1] == '$')
                {
                    while (found is [.., var inner] && inner.Start > start)
                    {
                        found.RemoveAt(found.Count - 1);
                    }

                    found.Add(new(start - 1, i + 1));
                }
            }
        }

        return found.ConvertAll(span =>
        {
            var parts = text[(span.Start + 2)..(span.End - 1)].Split(':', 2);
            return new VariableReference(span, parts[0], parts.ElementAtOrDefault(1));
        });
    }
}
