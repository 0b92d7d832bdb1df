using System.Text;
using System.Text.RegularExpressions;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Searching;

/// <summary>
/// What to put in place of a match. For a regular expression it is read as in VS Code: <c>$1</c>, <c>$0</c> or <c>$&amp;</c>,
/// <c>$&lt;name&gt;</c>, <c>$$</c>, <c>\n</c>, <c>\t</c>, <c>\\</c>, and <c>\u</c>, <c>\l</c>, <c>\U</c> and <c>\L</c> before a group.
/// </summary>
public sealed partial class Replacement(string template, TextQuery query)
{
    private readonly string template = LineMap.WithPlainLineEnds(template);

    internal string For(Match match) => !query.IsRegex ? template : Special().Replace(template, special => special.Value switch
    {
        "$$" => "$",
        @"\n" => "\n",
        @"\t" => "\t",
        @"\\" => @"\",
        _ => GroupOf(match, special.Groups["group"].Value) is { } text ? WithCase(text, special.Groups["case"].Value.Replace(@"\", "")) : special.Value,
    });

    /// <summary>As in JavaScript, <c>$10</c> is group 1 and a zero unless there are ten groups.</summary>
    private static string? GroupOf(Match match, string name) =>
        name == "&" ? match.Value
        : match.Groups.TryGetValue(name is ['0', _] ? name[1..] : name, out var group) ? group.Value
        : name.Length == 2 && char.IsAsciiDigit(name[0]) && match.Groups.TryGetValue(name[..1], out group) ? group.Value + name[1]
        : null;

    /// <summary>A small letter changes the next character, and a capital all the rest.</summary>
    private static string WithCase(string text, string steps)
    {
        var (result, done) = (new StringBuilder(), 0);
        foreach (var step in steps)
        {
            var part = text[done..(char.IsUpper(step) ? text.Length : Math.Min(done + 1, text.Length))];
            result.Append(step is 'u' or 'U' ? part.ToUpperInvariant() : part.ToLowerInvariant());
            done += part.Length;
        }

        return result.Append(text.AsSpan(done)).ToString();
    }

    [GeneratedRegex(@"\$\$|\\[nt\\]|(?<case>(?:\\[ulUL]){0,16})\$(?:(?<group>&|[0-9]{1,2})|<(?<group>\w+)>)")]
    private static partial Regex Special();
}
