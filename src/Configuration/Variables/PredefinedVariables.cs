using System.Globalization;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Variables;

/// <summary>Where the cursor is in the file that is asked about. Lines and columns count from one.</summary>
public sealed record Cursor(int? LineNumber = null, int? ColumnNumber = null, string? SelectedText = null);

/// <summary>A variable's text, or why it has none.</summary>
internal sealed record Lookup(string? Text, string Reason = "")
{
    public static implicit operator Lookup(string text) => new(text);

    public static Lookup Missing(string reason) => new(null, reason);
}

/// <summary>VS Code's variables that stand for a path or for the state of the editor.</summary>
internal sealed class PredefinedVariables(SettingsStack stack, Cursor cursor, string? argument)
{
    private static readonly Dictionary<string, Func<PredefinedVariables, Lookup>> Table = new()
    {
        ["workspaceFolder"] = v => v.OfFolder(folder => folder.LocalPath),
        ["workspaceRoot"] = v => v.OfFolder(folder => folder.LocalPath),
        ["workspaceFolderBasename"] = v => v.OfFolder(folder => folder.Name),
        ["workspaceRootFolderName"] = v => v.OfFolder(folder => folder.Name),
        ["cwd"] = v => v.Folder is null && v.Argument is null ? v.Client.Environment.CurrentFolder : v.OfFolder(folder => folder.LocalPath),
        ["file"] = v => v.OfFile(file => file.LocalPath),
        ["fileBasename"] = v => v.OfFile(file => file.Name),
        ["fileBasenameNoExtension"] = v => v.OfFile(file => file.Name[..^file.Extension.Length]),
        ["fileExtname"] = v => v.OfFile(file => file.Extension),
        ["fileDirname"] = v => v.OfFile(file => file.Parent.LocalPath),
        ["fileDirnameBasename"] = v => v.OfFile(file => file.Parent.Name),
        ["fileWorkspaceFolder"] = v => v.OfFolderOfFile(folder => folder.LocalPath),
        ["fileWorkspaceFolderBasename"] = v => v.OfFolderOfFile(folder => folder.Name),
        ["relativeFile"] = v => v.OfFile(v.Relative),
        ["relativeFileDirname"] = v => v.OfFile(file => v.Relative(file.Parent)),
        ["lineNumber"] = v => v.OfCursor(at => at.LineNumber?.ToString(CultureInfo.InvariantCulture)),
        ["columnNumber"] = v => v.OfCursor(at => at.ColumnNumber?.ToString(CultureInfo.InvariantCulture)),
        ["selectedText"] = v => v.OfCursor(at => at.SelectedText),
        ["userHome"] = v => v.Client.Environment.Home,
        ["execPath"] = _ => Environment.ProcessPath!,
        ["execInstallFolder"] = _ => Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory),
        ["pathSeparator"] = v => $"{v.Separator}",
        ["/"] = v => $"{v.Separator}",
        ["defaultBuildTask"] = v => v.DefaultBuildTask(),
        ["extensionInstallFolder"] = v => v.ExtensionFolder(),
    };

    public static IEnumerable<string> Names => Table.Keys;

    private string? Argument => argument is "" ? null : argument;

    private Workspace Workspace => stack.View.Snapshot.Workspace;

    private ClientState Client => stack.View.Client;

    private char Separator => Client.Platform.Separator();

    private WorkspaceFolder? Folder => Argument is not null
        ? Workspace.Folders.FirstOrDefault(folder => folder.Name == Argument)
        : stack.Resource.Folder ?? (Workspace.Folders is [var only] ? only : null);

    /// <summary>Null if no such variable is predefined.</summary>
    public static Lookup? Find(VariableReference variable, SettingsStack stack, Cursor cursor) =>
        Table.GetValueOrDefault(variable.Name)?.Invoke(new(stack, cursor, variable.Argument));

    private Lookup OfFolder(Func<ResourceUri, Lookup> part) => Folder is { } folder ? part(folder.Uri) : Lookup.Missing(
        Argument is not null ? $"the workspace has no folder named '{Argument}'"
        : Workspace.Folders.Count == 0 ? "no folder is open"
        : "the workspace has several folders; ask about a file in one, or add ':' and a folder's name");

    private Lookup OfFile(Func<ResourceUri, Lookup> part) =>
        stack.Resource is { Uri: { } file, IsFolder: false } ? part(file) : Lookup.Missing("no file was named");

    private Lookup OfFolderOfFile(Func<ResourceUri, Lookup> part) =>
        OfFile(_ => stack.Resource.Folder is { } folder ? part(folder.Uri) : Lookup.Missing("the file is in no folder of the workspace"));

    private Lookup OfCursor(Func<Cursor, string?> part) => part(cursor) ?? Lookup.Missing("it needs an editor's cursor, and none was given");

    private Lookup Relative(ResourceUri uri) => Folder is null && Argument is null ? uri.LocalPath : OfFolder(folder => folder.RelativePathTo(uri) switch
    {
        null => uri.LocalPath,
        "" => ".",
        var path => path.Replace('/', Separator),
    });

    private Lookup DefaultBuildTask() =>
        stack.Get("tasks.tasks")?.AsList.FirstOrDefault(task =>
            task["group"]?["kind"]?.AsString == "build" && task["group"]?["isDefault"]?.AsBoolean == true)?["label"]?.AsString
        ?? Lookup.Missing("no task with a label is the default of the build group");

    private Lookup ExtensionFolder() =>
        stack.View.Snapshot.Installation.Contributions.FirstOrDefault(extension =>
            extension.ExtensionId.Equals(Argument, StringComparison.OrdinalIgnoreCase))?.Folder
        ?? Lookup.Missing($"the extension '{Argument}' is not installed");
}
