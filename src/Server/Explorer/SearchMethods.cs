using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Searching;
using Wsd.FileSystem.Text;
using Wsd.Server.Documents;
using Wsd.Server.Methods;

namespace Wsd.Server.Explorer;

internal abstract record TextParams(string Pattern) : FileQueryParams
{
    [Description("Whether `pattern` is a regular expression, in .NET's syntax.")]
    public bool IsRegex { get; init; }

    [Description("By default case is ignored, unless `search.smartCase` is on and the pattern has a capital.")]
    public bool? CaseSensitive { get; init; }

    public bool WholeWord { get; init; }

    [Description("A glob of the files to search, relative to each workspace folder.")]
    public string? Include { get; init; }

    [Description("A glob to leave out.")]
    public string? Exclude { get; init; }
}

internal sealed record SearchParams(
    string Pattern,
    [property: Description("By default `search.maxResults`.")] int? MaxResults = null,
    [property: Description("How many lines to give before and after each match, up to 100.")] int ContextLines = 0,
    [property: Description("With this, the matches come file by file in `$/progress`, as `{matches}`, and none in the result.")]
    JsonValue? PartialResultToken = null) : TextParams(Pattern);

internal sealed record SearchMatch(
    ResourceUri Uri,
    TextRange Range,
    [property: Description("The line on which it starts. Of a line past 2,000 characters, the part around the match.")] string Line,
    [property: Description("The column at which `line` starts, if it is cut there.")] int? LineOffset = null,
    [property: Description("The further lines of a match that spans several, up to 100.")] IReadOnlyList<string>? Lines = null,
    IReadOnlyList<string>? Before = null,
    IReadOnlyList<string>? After = null,
    [property: Description("With `scope: \"all\"`, whether the file is inside the working sets.")] bool? Inside = null);

internal sealed record SkippedFile(ResourceUri Uri, string Message);

internal sealed record SearchResult(
    IReadOnlyList<SearchMatch> Matches,
    [property: Description("Whether a limit left some out.")] bool Truncated,
    [property: Description(SearchMethods.SkippedFiles)] IReadOnlyList<SkippedFile>? Skipped = null);

internal sealed record SomeMatches(IReadOnlyList<SearchMatch> Matches);

internal sealed record SearchProgress(JsonValue Token, SomeMatches Value);

internal sealed record ReplaceParams(
    string Pattern,
    [property: Description("For a regular expression it can hold `$1`, `$&`, `$<name>`, `\\n`, `\\t`, and `\\u`, `\\l`, `\\U` or `\\L` before a group.")]
    string Replacement,
    [property: Description("By default there is no limit.")] int? MaxResults = null) : TextParams(Pattern);

internal sealed record ReplaceResult(
    [property: Description("An LSP `WorkspaceEdit`, for `wsd/edit/apply` or the editor.")] JsonObject Edit,
    [property: Description("How many matches it replaces.")] int Count,
    [property: Description("Whether `maxResults` left some out.")] bool Truncated,
    [property: Description(SearchMethods.SkippedFiles)] IReadOnlyList<SkippedFile>? Skipped = null);

/// <summary>Finding and replacing text.</summary>
internal static class SearchMethods
{
    public const string SkippedFiles = "The first 100 files that could not be searched or changed. Binary files are not among them.";

    private const int LongestLine = 2000;
    private const int MostContextLines = 100;

    // Text that fits into a message however it is escaped, and what a match costs beside its text.
    private const int MostCharacters = Limits.MessageBytes / 3;
    private const int CharactersPerMatch = 40;

    public static readonly AsyncMethod<SearchParams, SearchResult> Search = new(
        "wsd/files/search", "Finds text in the workspace's files and open documents.", async (call, p) =>
    {
        if (p.ContextLines is < 0 or > MostContextLines)
        {
            throw new WsdException(ErrorCode.InvalidParams, $"'contextLines' must be from 0 to {MostContextLines}.");
        }

        var configured = call.View.Unscoped.Get("search.maxResults") is JsonNumber { Value: >= 1 } number ? (int?)Math.Min(number.Value, int.MaxValue) : null;
        var search = new WorkspaceSearch(call, p, FindMethods.LimitOf(p.MaxResults ?? configured));
        var (all, room) = (new List<SearchMatch>(), call.Session.Peer is null ? long.MaxValue : MostCharacters);
        var streams = p.PartialResultToken is JsonString or JsonNumber && call.Session.Peer is not null;
        await search.RunAsync((file, matches, count) =>
        {
            var (uri, inside) = (file.Uri, search.Visibility.MarkOf(file.Uri));
            room = streams ? MostCharacters : room;
            var found = Enumerable.Range(0, count)
                .Select(i => Describe(uri, matches, i, p.ContextLines) with { Inside = inside })
                .TakeWhile(match => (room -= SizeOf(match)) >= 0)
                .ToList();
            if (streams)
            {
                call.Session.Peer!.Notify("$/progress", ProtocolJson.Write(new SearchProgress(p.PartialResultToken!, new(found))));
            }
            else
            {
                all.AddRange(found);
            }

            return found.Count == count;
        });
        return new(all, search.IsTruncated, search.Skipped);
    });

    public static readonly AsyncMethod<ReplaceParams, ReplaceResult> Replace = new(
        "wsd/files/replace", "Works out the edit that replaces some text everywhere. It changes nothing.", async (call, p) =>
    {
        var search = new WorkspaceSearch(call, p, FindMethods.LimitOf(p.MaxResults));
        var replacement = new Replacement(p.Replacement, search.Query);
        var (changes, edited) = (new List<JsonValue>(), new HashSet<string>());
        var total = 0;
        await search.RunAsync((file, matches, count) =>
        {
            if (matches.IsLossy)
            {
                search.Skip(file, $"It is left as it is: it is not valid {file.Encoding}. Set files.encoding for it.");
            }
            else if (edited.Add(file.RealPath))
            {
                // Links can give one file several names, and it is edited once.
                var edits = Enumerable.Range(0, count)
                    .Select(i => LspJson.Edit(matches.RangeOf(i, call.Caller.Unit), matches.Replace(i, replacement)).With("oldText", matches.TextOf(i)));
                changes.Add(LspJson.DocumentEdit(file.Document?.ClientUri ?? $"{file.Uri}", file.Document?.Version, edits));
                total += count;
            }

            return true;
        });
        return new(JsonObject.Of(("documentChanges", new JsonArray(changes))), total, search.IsTruncated, search.Skipped);
    });

    private static int SizeOf(SearchMatch match) => CharactersPerMatch + match.Uri.Path.Length + match.Line.Length
        + new[] { match.Lines, match.Before, match.After }.Sum(lines => lines?.Sum(line => line.Length + 1) ?? 0);

    private static SearchMatch Describe(ResourceUri uri, FileMatches matches, int index, int context)
    {
        var range = matches.RangeOf(index);
        var line = matches.Line(range.Start.Line);
        var offset = line.Length <= LongestLine ? 0 : Whole(line, Math.Max(0, range.Start.Character - (LongestLine / 10)));
        var last = range.End is { Character: 0 } end && end.Line > range.Start.Line ? end.Line - 1 : range.End.Line;
        var further = Lines(range.Start.Line + 1, Math.Min(last, range.Start.Line + MostContextLines) + 1);
        return new(
            uri,
            range,
            Shortened(line[offset..]),
            offset > 0 ? offset : null,
            further,
            Lines(range.Start.Line - context, range.Start.Line),
            Lines(last + 1, last + 1 + context));

        List<string>? Lines(int from, int to) =>
            from == to
                ? null
                :
                [
                    .. Enumerable.Range(from, to - from).Where(number => number >= 0 && number < matches.LineCount)
                        .Select(number => Shortened(matches.Line(number))),
                ];
    }

    private static string Shortened(ReadOnlySpan<char> line) => line[..(line.Length <= LongestLine ? line.Length : Whole(line, LongestLine))].ToString();

    /// <summary>A place to cut that is not inside a character.</summary>
    private static int Whole(ReadOnlySpan<char> line, int offset) => offset > 0 && char.IsLowSurrogate(line[offset]) ? offset - 1 : offset;
}
