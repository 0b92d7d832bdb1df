using System.ComponentModel;
using Wsd.Configuration.Documents;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record EditorOptionsParams(
    ResourceUri Uri,
    [property: Description("The language, by VS Code's or the editor's name. By default, that of the open document, or else it is detected.")]
    string? LanguageId = null);

internal sealed record EditorOptionsResult(
    [property: Description("VS Code's id of the language.")] string LanguageId,
    int TabSize,
    int IndentSize,
    bool InsertSpaces,
    [property: Description("Whether VS Code would let the text's own indentation take precedence. `wsd` does not look at the text.")] bool DetectIndentation,
    [property: Description("Columns, in order.")] IReadOnlyList<int> Rulers,
    [property: Description("`off`, `on`, `wordWrapColumn` or `bounded`.")] string WordWrap,
    int WordWrapColumn,
    [property: Description("VS Code's name, such as `utf8bom`.")] string Encoding,
    bool ReadOnly,
    bool TrimTrailingWhitespace,
    bool InsertFinalNewline,
    bool TrimFinalNewlines,
    [property: Description("The fields that a settings file or EditorConfig chose. The others are VS Code's defaults, in whose place an editor may keep its own.")]
    IReadOnlyList<string> Configured,
    [property: Description("Absent if each file keeps its own line ends.")] string? Eol = null);

/// <summary>What an editor's own configuration asks for.</summary>
internal static class EditorMethods
{
    private static readonly string[] Keys =
    [
        "editor.tabSize", "editor.indentSize", "editor.insertSpaces", "editor.detectIndentation", "editor.rulers", "editor.wordWrap", "editor.wordWrapColumn",
        "files.encoding", "files.eol", "files.trimTrailingWhitespace", "files.insertFinalNewline", "files.trimFinalNewlines",
    ];

    public static readonly Method<EditorOptionsParams, EditorOptionsResult> Options = new(
        "wsd/editor/options", "Gives a document's indentation, rulers, wrapping, encoding and read-only state.", (call, p) =>
    {
        var said = p.LanguageId ?? call.Documents[p.Uri]?.EditorLanguageId ?? "";
        var stack = call.View.For(p.Uri, call.View.LanguageOf(p.Uri, said));
        var (options, onSave) = (new DocumentOptions(stack), SaveRules.Of(stack));
        return new(
            stack.Resource.LanguageId!, options.TabSize, options.IndentSize, options.InsertSpaces, options.DetectIndentation,
            options.Rulers, options.WordWrap, options.WordWrapColumn, options.Encoding, options.IsReadOnly,
            onSave.TrimTrailingWhitespace, onSave.InsertFinalNewline, onSave.TrimFinalNewlines,
            [.. Keys.Where(options.IsChosen).Select(key => key.Split('.')[1])], onSave.LineEnd);
    });
}
