using System.Globalization;
using System.Text;
using Wsd.Configuration.Templates;
using Wsd.FileSystem.Paths;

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
internal sealed class Terminal(StandardStream stream)
{
    public static Terminal Out { get; } = new(new(isError: false));

    public static Terminal Error { get; } = new(new(isError: true));

    private bool HasColour =>
        stream.IsTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Writes a result for programs to read: as it is, unless it goes to a screen.</summary>
    public void Raw(string text) => stream.Write(Encoding.UTF8.GetBytes(stream.IsTerminal ? Printable(text, keepLines: true) : text));

    /// <summary>Writes one line for people to read.</summary>
    public void Line(params IEnumerable<Styled> parts)
    {
        var line = new StringBuilder();
        foreach (var part in parts)
        {
            var text = Printable(part.Text, keepLines: false);
            line.Append(part.Style != Style.Plain && HasColour ? Painted(text, part.Style) : text);
        }

        stream.Write(Encoding.UTF8.GetBytes(line.Append('\n').ToString()));
    }

    /// <summary>For many lines of results, which programs get as they are.</summary>
    public Lines Batch() => new(stream, HasColour);

    /// <summary>Writes rows in aligned columns. An empty column is left out, and a row's last cell widens none.</summary>
    public void Table(IReadOnlyList<Styled[]> rows, string margin = "")
    {
        var widths = Enumerable.Range(0, rows.Count == 0 ? 0 : rows.Max(row => row.Length))
            .Select(column => rows.Max(row => column < row.Length - 1 ? WidthOf(row[column]) : 0)).ToList();
        foreach (var row in rows)
        {
            var last = Array.FindLastIndex(row, cell => cell.Text.Length > 0);
            Line(row.Take(last + 1)
                .SelectMany((cell, column) => new[] { cell, new(column == last || widths[column] == 0 ? "" : new(' ', widths[column] - WidthOf(cell) + 2)) })
                .Prepend(margin));
        }
    }

    /// <summary>Writes each fact that has a text beside its name.</summary>
    public void Facts((string Name, string? Text)[] facts, string margin = "") =>
        Table([.. facts.Where(fact => !string.IsNullOrEmpty(fact.Text)).Select(fact => new Styled[] { new(fact.Name, Style.Dim), fact.Text! })], margin);

    private static string Painted(string text, Style style) => style == Style.Plain || text.Length == 0 ? text : $"\e[{(int)style}m{text}\e[0m";

    private static int WidthOf(Styled cell) => Cells.Width(Printable(cell.Text, keepLines: false));

    private static string Printable(string text, bool keepLines)
    {
        var printable = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (!char.IsControl(c) || (keepLines && c is '\n' or '\t'))
            {
                printable.Append(c);
            }
            else
            {
                printable.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            }
        }

        return printable.ToString();
    }

    internal sealed class Lines(StandardStream stream, bool hasColour) : IDisposable
    {
        private readonly bool isTerminal = stream.IsTerminal;
        private readonly StringBuilder text = new();

        public void Add(char end, params Styled[] parts)
        {
            foreach (var part in parts)
            {
                text.Append(isTerminal ? Painted(Printable(part.Text, keepLines: true), hasColour ? part.Style : Style.Plain) : part.Text);
            }

            text.Append(end);
        }

        public void Dispose() => stream.Write(RawNames.Encode(text.ToString()));
    }
}
