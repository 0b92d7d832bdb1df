namespace Wsd.Server.Files;

/// <summary>Descriptions of fields that many file methods have.</summary>
internal static class FileField
{
    public const string Type = "For a symbolic link, that of what it leads to. `other` is a pipe, a device, or a link to nothing.";
    public const string Size = "In bytes.";
    public const string Mtime = "When it was last changed, in milliseconds since 1970.";
    public const string LinkTarget = "For a symbolic link, where it points, as written in it.";
    public const string Etag = "Names this version of the file to `wsd/files/write` and `wsd/files/append`.";
    public const string DryRun = "Checks everything and changes nothing.";
    public const string Text = "The content as text. Give this or `base64`.";
    public const string Base64 = "The content as bytes.";
    public const string Encoding =
        "For `text`, a value of `files.encoding`. Without one, a file keeps its encoding and byte order mark, and a new one gets what is configured.";
    public const string Operations = "What was done to files, or would be. Empty if there was nothing to do.";
    public const string Warnings = "What was deleted for lack of a trash, or could not be cleared away.";
}
