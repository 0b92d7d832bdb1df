using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Globs;

namespace Wsd.Configuration.Documents;

/// <summary>The settings that an editor applies to a document. As in VS Code, a value that cannot be used gives way to the default.</summary>
public sealed class DocumentOptions(SettingsStack stack)
{
    public int TabSize => Number(stack.Get("editor.tabSize")) ?? 4;

    public int IndentSize => Number(stack.Get("editor.indentSize")) ?? TabSize;

    public bool InsertSpaces => stack.Get("editor.insertSpaces") is not (JsonBoolean { Value: false } or JsonString { Value: "false" });

    public bool DetectIndentation => stack.Get("editor.detectIndentation")?.IsTruthy != false;

    public IReadOnlyList<int> Rulers =>
    [
        .. (stack.Get("editor.rulers") as JsonArray)?.Items.Select(ruler => Number(ruler["column"] ?? ruler)).OfType<int>().Order() ?? Enumerable.Empty<int>(),
    ];

    public string WordWrap => stack.Get("editor.wordWrap") switch
    {
        JsonString { Value: "on" or "wordWrapColumn" or "bounded" } mode => mode.Value,
        JsonBoolean { Value: true } => "on",
        _ => "off",
    };

    public int WordWrapColumn => Number(stack.Get("editor.wordWrapColumn")) ?? 80;

    public string Encoding => stack.Get("files.encoding")?.AsString ?? "utf8";

    public bool IsReadOnly => (Matches("files.readonlyInclude") && !Matches("files.readonlyExclude"))
        || (stack.Get("files.readonlyFromPermissions")?.IsTruthy == true && stack.Resource.Uri is { IsFile: true } uri
            && new FileInfo(uri.LocalPath) is { Exists: true, IsReadOnly: true });

    /// <summary>Whether somebody chose a value, rather than leaving it to VS Code.</summary>
    public bool IsChosen(string key) => stack.OriginsOf(key).Any(origin => origin is { Layer: not Layer.Default, Outcome: Outcome.Wins or Outcome.Merged });

    private static int? Number(JsonValue? value) => value switch
    {
        JsonNumber { Value: >= 1 and <= int.MaxValue } number => (int)number.Value,
        JsonString text when int.TryParse(text.Value, out var number) && number >= 1 => number,
        _ => null,
    };

    private bool Matches(string key) => stack.Resource is { Uri: { } uri, Path: { } path } && stack.Get(key) is JsonObject globs
        && globs.Properties.Where(glob => glob.Value.AsBoolean == true).Select(glob => new Glob(glob.Name))
            .Any(glob => glob.IsMatch(path) || glob.IsMatch(uri.LocalPath));
}
