using System.Text;
using System.Text.Json;

namespace Wsd.Server.Mcp;

/// <summary>What a tool tells a model: a text of bounded length, and notes about it that are never cut with it.</summary>
internal sealed class Reply
{
    /// <summary>About ten thousand tokens, which clients pass on whole.</summary>
    public const int MostCharacters = 40_000;

    private const int LongestNote = 2000;
    private const int MostNotes = 10;

    private readonly StringBuilder text = new();
    private readonly List<string> notes = [];
    private int leftOut;

    public bool IsError { get; set; }

    /// <summary>How to get what does not fit.</summary>
    public string Advice { get; set; } = "Ask for less.";

    public int Room => leftOut > 0 ? 0 : MostCharacters - text.Length;

    /// <summary>The text, and then the notes, unless one of them is empty.</summary>
    public IEnumerable<string> Parts => new[]
    {
        text.ToString(),
        string.Join('\n',
        [
            .. leftOut > 0 ? [$"Cut at {MostCharacters:N0} characters, with {leftOut:N0} more lines. {Advice}"] : Array.Empty<string>(),
            .. notes.Take(MostNotes - 1),
            .. notes.Skip(MostNotes - 1).TakeLast(1),
        ]),
    }.Where(part => part.Length > 0);

    /// <summary>The start of a text, not ending inside a character.</summary>
    public static string Start(string whole, int length) =>
        whole.Length <= length ? whole : whole[..(length > 0 && char.IsLowSurrogate(whole[length]) ? length - 1 : length)];

    /// <summary>A name of an enum as the protocol spells it.</summary>
    public static string Word<T>(T value)
        where T : Enum => JsonNamingPolicy.CamelCase.ConvertName($"{value}");

    /// <summary>Adds text for which the caller has made room.</summary>
    public void Raw(string part) => text.Append(part);

    public void Line(string line)
    {
        var fits = line.Length < Room;
        text.Append(fits ? line + '\n' : text.Length == 0 ? Start(line, MostCharacters) : "");
        leftOut += fits ? 0 : 1;
    }

    public void Lines(IEnumerable<string> lines, string? ifNone = null)
    {
        foreach (var line in ifNone is null ? lines : lines.DefaultIfEmpty(ifNone))
        {
            Line(line);
        }
    }

    public void Text(string? lines) => Lines(string.IsNullOrEmpty(lines) ? [] : (lines.EndsWith('\n') ? lines[..^1] : lines).Split('\n'));

    public void Note(string? note)
    {
        if (note is not null)
        {
            notes.Add(note.Length > LongestNote ? Start(note, LongestNote) + "…" : note);
        }
    }

    public void Warn(IEnumerable<string>? warnings) => warnings?.Select(warning => $"Warning: {warning}").ToList().ForEach(Note);
}
