using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Configuration.Sources;

/// <summary>Edits JSONC files on disk.</summary>
internal static class JsoncFiles
{
    /// <summary>Edits the file's current content under a lock. A file with any problem is refused and left as it is.</summary>
    /// <returns>Whether the file changed.</returns>
    public static bool Edit(Disk disk, string path, Action<JsoncEditor, SourceFile> edit) => Rewrite(disk, path, (editor, file) =>
    {
        edit(editor, file);
        return editor.Text;
    });

    /// <summary>The same, for an edit that gives the new text.</summary>
    public static bool Rewrite(Disk disk, string path, Func<JsoncEditor, SourceFile, string> edit) =>
        disk.Update(path, Limits.ConfigurationFileBytes, bytes => Edited(path, bytes, edit));

    /// <summary>What an edit makes of a file's content, or null if it changes nothing.</summary>
    public static byte[]? Edited(string path, byte[]? bytes, Func<JsoncEditor, SourceFile, string> edit)
    {
        var file = SourceFile.FromBytes(path, bytes);
        var editor = Open(file);
        var before = editor.Text;
        return edit(editor, file) is var after && after == before ? null : file.Encode(after);
    }

    public static JsoncEditor Open(SourceFile file) => file.Problems is [var problem, ..]
        ? throw new WsdException(
            problem.Rule == Rule.Syntax ? ErrorCode.SyntaxError : ErrorCode.InvalidEncoding, $"{problem} Mend the file first; it was not changed.")
        : new(file.Text, file.Json.Root);
}
