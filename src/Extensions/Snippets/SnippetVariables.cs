using System.Globalization;
using Wsd.Configuration.Languages;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Snippets;

/// <summary>VS Code's snippet variables at one place in a document.</summary>
/// <param name="stack">The settings for the document.</param>
/// <param name="lineIndex">Counted from zero.</param>
public sealed class SnippetVariables(SettingsStack stack, int lineIndex, string line, string word, DateTimeOffset now)
{
    private static readonly Dictionary<string, Func<SnippetVariables, string?>> Table = new()
    {
        // Only the editor knows these, so they give their default.
        ["SELECTION"] = _ => null,
        ["TM_SELECTED_TEXT"] = _ => null,
        ["CLIPBOARD"] = _ => null,

        ["TM_CURRENT_LINE"] = v => v.Line,
        ["TM_CURRENT_WORD"] = v => v.Word.Length > 0 ? v.Word : null,
        ["TM_LINE_INDEX"] = v => $"{v.LineIndex}",
        ["TM_LINE_NUMBER"] = v => $"{v.LineIndex + 1}",
        ["CURSOR_INDEX"] = _ => "0",
        ["CURSOR_NUMBER"] = _ => "1",
        ["TM_FILENAME"] = v => v.File.Name,
        ["TM_FILENAME_BASE"] = v => v.File.Name[..^v.File.Extension.Length],
        ["TM_DIRECTORY"] = v => v.File.Parent.LocalPath,
        ["TM_DIRECTORY_BASE"] = v => v.File.Parent.Name,
        ["TM_FILEPATH"] = v => v.File.LocalPath,
        ["RELATIVE_FILEPATH"] = v => v.Resource.Path!.Replace('/', Path.DirectorySeparatorChar),
        ["WORKSPACE_NAME"] = v => v.Workspace.File is { } file ? file.Name[..^file.Extension.Length] : v.Root?.Name,
        ["WORKSPACE_FOLDER"] = v => v.Root?.LocalPath,
        ["CURRENT_YEAR"] = v => v.Time("yyyy"),
        ["CURRENT_YEAR_SHORT"] = v => v.Time("yy"),
        ["CURRENT_MONTH"] = v => v.Time("MM"),
        ["CURRENT_MONTH_NAME"] = v => v.Time("MMMM"),
        ["CURRENT_MONTH_NAME_SHORT"] = v => v.Time("MMM"),
        ["CURRENT_DATE"] = v => v.Time("dd"),
        ["CURRENT_DAY_NAME"] = v => v.Time("dddd"),
        ["CURRENT_DAY_NAME_SHORT"] = v => v.Time("ddd"),
        ["CURRENT_HOUR"] = v => v.Time("HH"),
        ["CURRENT_MINUTE"] = v => v.Time("mm"),
        ["CURRENT_SECOND"] = v => v.Time("ss"),
        ["CURRENT_MILLISECOND"] = v => v.Time("fff"),
        ["CURRENT_SECONDS_UNIX"] = v => $"{v.Now.ToUnixTimeSeconds()}",
        ["CURRENT_MILLISECONDS_UNIX"] = v => $"{v.Now.ToUnixTimeMilliseconds()}",
        ["CURRENT_TIMEZONE_OFFSET"] = v => v.Time("zzz"),
        ["CURRENT_TIMEZONE_NAME"] = _ => TimeZoneInfo.Local.Id,
        ["RANDOM"] = _ => $"{Random.Shared.Next(1_000_000):D6}",
        ["RANDOM_HEX"] = _ => $"{Random.Shared.Next(0x1000000):x6}",
        ["UUID"] = _ => $"{Guid.NewGuid()}",
        ["LINE_COMMENT"] = v => v.Comments.Line,
        ["BLOCK_COMMENT_START"] = v => v.Comments.BlockStart,
        ["BLOCK_COMMENT_END"] = v => v.Comments.BlockEnd,
    };

    private Resource Resource => stack.Resource;

    private ResourceUri File => Resource.Uri!;

    private Workspace Workspace => stack.View.Snapshot.Workspace;

    private ResourceUri? Root => Workspace.File?.Parent ?? (Resource.Folder ?? Workspace.Folders.ElementAtOrDefault(0))?.Uri;

    private CommentTokens Comments => field ??= CommentTokens.Of(stack.View.Snapshot, Resource.LanguageId!);

    private int LineIndex => lineIndex;

    private string Line => line;

    private string Word => word;

    private DateTimeOffset Now => now;

    internal static bool IsKnown(string name) => Table.ContainsKey(name);

    /// <summary>Null for one that has no value here.</summary>
    internal string? ValueOf(string name) => Table.GetValueOrDefault(name)?.Invoke(this);

    private string Time(string format) => now.ToString(format, CultureInfo.InvariantCulture);
}
