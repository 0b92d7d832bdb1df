using System.ComponentModel;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal sealed record ProviderStatResult(
    FileType Type,
    [property: Description(FileField.Size)] long? Size = null,
    [property: Description(FileField.Mtime)] double? Mtime = null,
    bool? ReadOnly = null);

internal sealed record ProviderEntry(
    string Name,
    FileType Type,
    [property: Description(FileField.Size)] long? Size = null,
    [property: Description(FileField.Mtime)] double? Mtime = null,
    bool? ReadOnly = null);

internal sealed record ProviderListResult(IReadOnlyList<ProviderEntry> Entries);

internal sealed record ProviderReadParams(
    ResourceUri Uri,
    [property: Description("Only a provider with `rangedRead` gets this and `length`.")] long? Offset = null,
    [property: Description("The most bytes to give. It may reach past the end.")] int? Length = null);

internal sealed record ProviderReadResult(byte[] Base64);

internal sealed record ProviderWriteParams(ResourceUri Uri, byte[] Base64);

internal sealed record ProviderRenameParams(ResourceUri Source, ResourceUri Target);

/// <summary>What a client is asked that serves a scheme.</summary>
internal static class ProviderRequests
{
    public static readonly ClientRequest<FileParams, ProviderStatResult> Stat = new(
        "wsd/provider/stat", "Asks a provider what stands at a name. For nothing, it gives an error whose `data.code` is `FileNotFound`.");

    public static readonly ClientRequest<FileParams, ProviderListResult> List = new(
        "wsd/provider/list", "Asks a provider for a folder's entries, in any order.");

    public static readonly ClientRequest<ProviderReadParams, ProviderReadResult> Read = new("wsd/provider/read", "Asks a provider for a file's bytes.");

    public static readonly ClientRequest<ProviderWriteParams, Nothing> Write = new(
        "wsd/provider/write", "Has a provider make a file or replace its content. Its folder exists.");

    public static readonly ClientRequest<FileParams, Nothing> MakeFolder = new("wsd/provider/mkdir", "Has a provider make a folder. The one above it exists.");

    public static readonly ClientRequest<ProviderRenameParams, Nothing> Rename = new(
        "wsd/provider/rename", "Has a provider move a file or folder to a free name in a folder that exists.");

    public static readonly ClientRequest<FileParams, Nothing> Delete = new(
        "wsd/provider/delete", "Has a provider delete a file, or a folder with all that it holds.");

    public static IReadOnlyList<ClientRequest> All => [Stat, List, Read, Write, MakeFolder, Rename, Delete];
}
