using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Providers;

/// <summary>The refusals that every provider words alike.</summary>
public static class Refusals
{
    /// <summary>A resource as a message names it.</summary>
    public static string Show(ResourceUri uri) => uri.IsFile ? uri.LocalPath : $"{uri}";

    public static WsdException Of(ErrorCode code, ResourceUri uri, string cause) => new(code, $"{Show(uri)}: {cause}.");

    public static WsdException Missing(ResourceUri uri) => Of(ErrorCode.FileNotFound, uri, "there is no such file or folder");

    public static WsdException Exists(ResourceUri uri) => Of(ErrorCode.AlreadyExists, uri, "this exists already, and was not overwritten");

    public static WsdException NotAFolder(ResourceUri uri) => Of(ErrorCode.NotAFolder, uri, "this is not a folder");

    public static WsdException NotEmpty(ResourceUri uri) => Of(ErrorCode.NotEmpty, uri, "the folder is not empty, and 'recursive' is not set");

    public static WsdException Changed(ResourceUri uri) => Of(ErrorCode.Conflict, uri, "the file has changed since it was read, and was not overwritten");

    public static WsdException TooLarge(ResourceUri uri, int maxBytes) =>
        Of(ErrorCode.LimitExceeded, uri, $"the file is larger than the limit of {maxBytes / Limits.MiB} MiB");

    public static WsdException NotText(ResourceUri uri, string encoding) =>
        Of(ErrorCode.InvalidEncoding, uri, $"this is not text in {encoding}, and taking it for that would damage it. Name its encoding, or use base64");

    public static FileStat RequireRegular(ResourceUri uri, FileStat stat, bool orFolder = false) =>
        stat.Type == FileType.File || (orFolder && stat.Type == FileType.Folder)
            ? stat
            : throw Of(ErrorCode.NotAFile, uri, stat.Type == FileType.Folder ? "this is a folder" : "this is not a regular file");
}
