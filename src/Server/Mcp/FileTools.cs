using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Explorer;
using Wsd.Server.Files;
using Wsd.Server.Methods;
using static Wsd.Server.Mcp.AgentTool;

namespace Wsd.Server.Mcp;

/// <summary>The tools that read, list, find and search.</summary>
internal static class FileTools
{
    private const int DefaultLines = 2000;
    private const int DefaultResults = 200;
    private const int MostResults = 2000;
    private const int DefaultDepth = 3;
    private const int TreeEntries = 1000;
    private const int LongestMatch = 400;
    private const int BeforeMatch = 100;

    private static readonly FieldSchema MaxResults = Count("maxResults", $"By default {DefaultResults}, and at most {MostResults:N0}.");

    public static IEnumerable<AgentTool> All =>
    [
        new("read_file", "Reads a text file, a page of lines at a time. A note after the text says where to go on.",
            [
                Path("The file."), Count("startLine", "The first line, counted from 1."), Count("maxLines", $"By default {DefaultLines:N0}."),
                Count("startColumn", "Where to start in that line, counted from 1, if it is longer than a page."),
                .. From(ReadMethod.Read, "encoding", "offset", "length"),
            ], ReadAsync),
        new("list_directory", "Lists a folder, without what files.exclude hides. Folders end in /.",
            [Path("The folder. By default, the workspace's.", isRequired: false), Count("offset", "How many entries to skip.", least: 0), MaxResults],
            ListAsync),
        new("directory_tree", "Shows the folders and files below a folder, the upper levels first if not all fit.",
            [Path("The folder. By default, the workspace's.", isRequired: false), Count("depth", $"How many levels. By default {DefaultDepth}.")], TreeAsync),
        new("find_files", "Finds files by glob, such as **/*.py. Ignored files are left out unless useIgnoreFiles is false.",
            [.. From(FindMethods.Find, "include", "exclude"), Path("Only below this folder.", isRequired: false), UseIgnoreFiles, MaxResults], FindAsync),
        new("search_text", "Finds text in files, and gives path:line:column: text for each match.",
            [
                .. From(SearchMethods.Search, "pattern", "isRegex", "caseSensitive", "wholeWord", "include", "exclude", "contextLines"),
                Path("Only this file or folder.", isRequired: false),
                UseIgnoreFiles,
                MaxResults,
            ],
            SearchAsync),
    ];

    private static FieldSchema UseIgnoreFiles => From(FindMethods.Find, "useIgnoreFiles").Single() with
    {
        Description = "`false` also looks at what `.gitignore`, `.ignore` and `search.exclude` hide.",
    };

    private static int LimitOf(ToolCall tool) => Math.Min(tool.Number("maxResults") ?? DefaultResults, MostResults);

    private static string NameOf(ListedEntry entry) =>
        entry.Name + (entry.Type == FileType.Folder ? "/" : "") + (entry.LinkTarget is null ? "" : $" -> {entry.LinkTarget}");

    private static (string, JsonValue?)[] ScopeOf(ToolCall tool) =>
        [("within", tool.UriList()), ("maxResults", LimitOf(tool)), ("useSearchExclude", tool.Arguments["useIgnoreFiles"] ?? true)];

    private static async Task ReadAsync(ToolCall tool)
    {
        var file = await tool.InvokeAsync(ReadMethod.Read, ("as", "text"));
        var text = file.Text!.AsSpan(0, Math.Min(file.Text!.Length, FileEncoding.SampleBytes)).Contains('\0')
            ? throw Refusals.Of(ErrorCode.InvalidEncoding, tool.Uri!, $"this is a binary file of {file.Size:N0} bytes")
            : file.Text;
        var lines = new LineMap(text);
        var (count, first) = (lines.Count - (lines.SpanOf(lines.Count - 1).Length == 0 ? 1 : 0), (tool.Number("startLine") ?? 1) - 1);
        if (first >= Math.Max(1, count))
        {
            throw Refusals.Of(ErrorCode.InvalidParams, tool.Uri!, $"'startLine' is {first + 1}, but the file has {count} lines");
        }

        var start = lines.OffsetOf(new(first, (tool.Number("startColumn") ?? 1) - 1));
        var wanted = lines.EndOf((int)Math.Min((long)first + (tool.Number("maxLines") ?? DefaultLines), lines.Count) - 1);
        var page = Reply.Start(text[start..wanted], Reply.MostCharacters);
        var next = lines.PositionOf(start + page.Length);
        if (start + page.Length < wanted && next.Line > first)
        {
            (page, next) = (text[start..lines.SpanOf(next.Line).Start], new(next.Line, 0));
        }

        tool.Reply.Raw(page);
        var extent = file.Size == 0 ? "The file is empty."
            : count == 0 ? "There are no lines here."
            : $"Lines {first + 1} to {next.Line + (next.Character > 0 ? 1 : 0)} of {count}.";
        var rest = start + page.Length == text.Length
            ? ""
            : $" Cut here: go on with startLine {next.Line + 1}{(next.Character > 0 ? $" and startColumn {next.Character + 1}" : "")}.";
        tool.Reply.Note(
            extent + rest + (file.Etag is null ? $" They are counted in a range of {file.Length} bytes, of the file's {file.Size}." : $" etag: {file.Etag}"));
    }

    private static async Task ListAsync(ToolCall tool)
    {
        if (tool.Places is not [var folder])
        {
            tool.Reply.Lines(tool.Places.Select(place => $"{tool.Show(place)}/"), "The workspace has no folders within reach.");
            return;
        }

        var page = await tool.InvokeAsync(ListMethod.List, ("uri", $"{folder}"), ("maxResults", LimitOf(tool)));
        var (offset, shown) = (tool.Number("offset") ?? 0, 0);
        foreach (var line in page.Entries.Select(entry => NameOf(entry) + (entry.Type == FileType.File ? $" ({entry.Size} bytes)" : ""))
            .TakeWhile(line => line.Length < tool.Reply.Room))
        {
            tool.Reply.Line(line);
            shown++;
        }

        tool.Reply.Note(page.Total == 0 ? "There are no entries."
            : shown == 0 ? $"The offset is past the last of {page.Total} entries."
            : offset + shown < page.Total ? $"Cut at {offset + shown} of {page.Total} entries: go on with offset {offset + shown}." : null);
    }

    /// <summary>Level by level, so that one deep folder does not crowd out the others.</summary>
    private static async Task TreeAsync(ToolCall tool)
    {
        var (listed, pending, room) = (
            new Dictionary<ResourceUri, ListFolderResult>(), new Queue<(ResourceUri Uri, int Level)>(tool.Places.Select(place => (place, 1))), TreeEntries);
        var isCut = false;
        while (room > 0 && pending.TryDequeue(out var folder))
        {
            try
            {
                var page =
                    listed[folder.Uri] = await tool.InvokeAsync(ListMethod.List, ("uri", $"{folder.Uri}"), ("maxResults", Math.Min(room, DefaultResults)));
                room -= page.Entries.Count;
                page.Entries.Where(entry => entry is { Type: FileType.Folder, LinkTarget: null }
                    && entry.Name != "node_modules" && folder.Level < (tool.Number("depth") ?? DefaultDepth))
                    .ToList().ForEach(entry => pending.Enqueue((entry.Uri, folder.Level + 1)));
            }
            catch (WsdException e) when (folder.Level > 1)
            {
                tool.Reply.Warn([e.Message]);
            }
        }

        foreach (var place in tool.Places)
        {
            Print(place, $"{tool.Show(place)}/", "", isFolder: true);
        }

        tool.Reply.Note(isCut ? "Cut where a line has …: ask for that folder to see more." : null);

        void Print(ResourceUri uri, string name, string indent, bool isFolder)
        {
            var page = isFolder ? listed.GetValueOrDefault(uri) : null;
            isCut |= isFolder && page is not { NextOffset: null };
            tool.Reply.Line($"{indent}{name}{(isFolder && page is null ? " …" : "")}");
            page?.Entries.ToList().ForEach(entry => Print(entry.Uri, NameOf(entry), indent + "  ", entry is { Type: FileType.Folder, LinkTarget: null }));
            tool.Reply.Lines(page?.NextOffset is { } shown ? [$"{indent}  … and {page.Total - shown} more"] : []);
        }
    }

    private static async Task FindAsync(ToolCall tool)
    {
        var found = await tool.InvokeAsync(FindMethods.Find, [.. ScopeOf(tool), ("useIgnoreFiles", tool.Arguments["useIgnoreFiles"] ?? true)]);
        tool.Reply.Lines(found.Uris.Select(tool.Show), "No file matches.");
        tool.Reply.Note(found.Truncated ? $"Cut at {found.Uris.Count} files. Narrow the glob, or raise maxResults." : null);
    }

    private static async Task SearchAsync(ToolCall tool)
    {
        var found = await tool.InvokeAsync(SearchMethods.Search, ScopeOf(tool));
        tool.Reply.Lines(found.Matches.SelectMany(match =>
        {
            var (name, (line, column)) = (tool.Show(match.Uri), match.Range.Start);
            var skipped = match.Line.Length > LongestMatch ? Reply.Start(match.Line, Math.Max(0, column - (match.LineOffset ?? 0) - BeforeMatch)).Length : 0;
            var (before, after) = (match.Before ?? [], (match.Lines ?? []).Concat(match.After ?? []));
            return before.Select((text, i) => $"{name}-{line + 1 - before.Count + i}- {Short(text)}")
                .Append($"{name}:{line + 1}:{column + 1}: {(skipped > 0 || match.LineOffset > 0 ? "…" : "")}{Short(match.Line[skipped..])}")
                .Concat(after.Select((text, i) => $"{name}-{line + 2 + i}- {Short(text)}"));
        }), "Nothing matches.");
        tool.Reply.Note(found.Truncated ? $"Cut at {found.Matches.Count} matches. Narrow the search, or raise maxResults." : null);
        tool.Reply.Warn(found.Skipped?.Select(file => $"{tool.Show(file.Uri)}: {file.Message}"));

        static string Short(string text) => text.Length > LongestMatch ? Reply.Start(text, LongestMatch) + "…" : text;
    }
}
