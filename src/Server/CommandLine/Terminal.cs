using System.Globalization;
using System.Text;
using Wsd.Configuration.Templates;

namespace Wsd.Server.CommandLine;

/// <summary>The codes of ANSI's "select graphic rendition".</summary>
internal enum Style
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

internal sealed record Styled(string Text, Style Style = Style.Plain)
{
    public static implicit operator Styled(string text) => new(text);
}

/// <summary>Standard output or standard error, in UTF-8. Users' text cannot drive the terminal through it.</summary>
internal sealed class Terminal(Stream stream, Func<bool> isRedirected)
{
    public static Terminal Out => field ??= new(Console.OpenStandardOutput(), () => Console.IsOutputRedirected);

    public static Terminal Error => field ??= new(Console.OpenStandardError(), () => Console.IsErrorRedirected);

    private bool HasColour => !isRedirected() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Writes a result for programs to read: as it is, unless it goes to a screen.</summary>
    public void Raw(string text) => stream.Write(Encoding.UTF8.GetBytes(isRedirected() ? text : Printable(text, keepLines: true)));

    /// <summary>Writes one line for people to read.</summary>
    public void Line(params IEnumerable<Styled> parts)
    {
        var line = new StringBuilder();
        foreach (var part in parts)
        {
            var text = Printable(part.Text, keepLines: false);
            line.Append(part.Style == Style.Plain || text.Length == 0 || !HasColour ? text : $"\e[{(int)part.Style}m{text}\e[0m");
        }

        stream.Write(Encoding.UTF8.GetBytes(line.Append('\n').ToString()));
    }

    /// <summary>Writes rows in aligned columns. A column that is empty throughout is left out.</summary>
    public void Table(IReadOnlyList<Styled[]> rows, string margin = "")
    {
        var widths = Enumerable.Range(0, rows.Count == 0 ? 0 : rows.Max(row => row.Length)).Select(column => rows.Max(row => column < row.Length ? WidthOf(row[column]) : 0)).ToList();
        foreach (var row in rows)
        {
            var last = Array.FindLastIndex(row, cell => cell.Text.Length > 0);
            Line(row.Take(last + 1).SelectMany((cell, column) => new[] { cell, new(column == last || widths[column] == 0 ? "" : new(' ', widths[column] - WidthOf(cell) + 2)) }).Prepend(margin));
        }
    }

    private static int WidthOf(Styled cell) => Cells.Width(Printable(cell.Text, keepLines: false));

    private static string Printable(string text, bool keepLines)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            _ = !char.IsControl(c) || (keepLines && c is '\n' or '\t') ? printable.Append(c) : printable.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
        }

        return printable.ToString();
    }
}
