using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Languages;

/// <summary>What Vim, Emacs and Helix call the languages that VS Code names otherwise.</summary>
public static class EditorLanguages
{
    private static readonly JsonValue Names = EmbeddedData.Json("editor-languages.json");

    public static string ToVsCode(string editorLanguageId)
    {
        // Emacs has a second mode for many languages, which uses tree-sitter.
        var id = editorLanguageId.EndsWith("-ts", StringComparison.Ordinal) ? editorLanguageId[..^"-ts".Length] : editorLanguageId;
        return Names[id]?.AsString ?? id;
    }
}
