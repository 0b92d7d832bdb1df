using System.ComponentModel;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal sealed record WriteFileParams(
    ResourceUri Uri,
    [property: Description(FileField.Text)] string? Text = null,
    [property: Description(FileField.Base64)] byte[]? Base64 = null,
    [property: Description(FileField.Encoding)] string? Encoding = null,
    [property: Description("The version that the file must have. Any other, or none, is a `Conflict`.")] string? Etag = null,
    [property: Description(FileField.DryRun)] bool? DryRun = null);

internal sealed record CreateFileParams(
    ResourceUri Uri,
    [property: Description("The content as text. Without this or `base64`, the file is empty.")] string? Text = null,
    [property: Description(FileField.Base64)] byte[]? Base64 = null,
    [property: Description(FileField.Encoding)] string? Encoding = null,
    [property: Description("Replaces the content of a file that exists.")] bool? Overwrite = null,
    [property: Description(FileField.DryRun)] bool? DryRun = null);

internal sealed record MakeFolderParams(ResourceUri Uri, [property: Description(FileField.DryRun)] bool? DryRun = null);

internal sealed record TransferParams(
    ResourceUri Source,
    [property: Description("The new name itself, not the folder to hold it. It may have another scheme.")] ResourceUri Target,
    [property: Description("Replaces what is there. Folders are not merged.")] bool? Overwrite = null,
    [property: Description(FileField.DryRun)] bool? DryRun = null);

internal sealed record DeleteFileParams(
    ResourceUri Uri,
    [property: Description("Needed for a folder that is not empty.")] bool? Recursive = null,
    [property: Description("`false` deletes for good. Otherwise what no trash can take is refused.")] bool? UseTrash = null,
    [property: Description(FileField.DryRun)] bool? DryRun = null);

internal sealed record ChangeResult(
    [property: Description(FileField.Operations)] IReadOnlyList<Operation> Operations,
    [property: Description("The file's new version, after a write, a create, or an append that was given one.")] string? Etag = null,
    [property: Description(FileField.Warnings)] IReadOnlyList<string>? Warnings = null);

/// <summary>The changes of one file or folder. Each is a transaction of its own.</summary>
internal static class WriteMethods
{
    public static readonly AsyncMethod<WriteFileParams, ChangeResult> Write = Writing<WriteFileParams>(
        "wsd/files/write", "Replaces a file's content atomically, or makes the file and its folders.", p => p.DryRun,
        async (change, p) => await change.WriteAsync(p.Uri, ContentOf(p.Text, p.Base64, p.Encoding), p.Etag));

    public static readonly AsyncMethod<WriteFileParams, ChangeResult> Append = Writing<WriteFileParams>(
        "wsd/files/append", "Adds to the end of a file, or makes the file and its folders.", p => p.DryRun,
        (change, p) => change.AppendAsync(p.Uri, ContentOf(p.Text, p.Base64, p.Encoding), p.Etag));

    public static readonly AsyncMethod<CreateFileParams, ChangeResult> Create = Writing<CreateFileParams>(
        "wsd/files/create", "Makes a file that does not exist yet, and its folders.", p => p.DryRun,
        (change, p) => change.CreateAsync(p.Uri, ContentOf(p.Text, p.Base64 ?? (p.Text is null ? [] : null), p.Encoding), IfExistsOf(p.Overwrite)));

    public static readonly AsyncMethod<MakeFolderParams, ChangeResult> MakeFolder = Changing<MakeFolderParams>(
        "wsd/files/mkdir", "Makes a folder and those above it, unless they exist.", p => p.DryRun,
        (change, p) => change.MakeFolderAsync(p.Uri));

    public static readonly AsyncMethod<TransferParams, ChangeResult> Copy = Changing<TransferParams>(
        "wsd/files/copy", "Copies a file or a whole folder. Symbolic links are copied as links.", p => p.DryRun,
        (change, p) => change.CopyAsync(p.Source, p.Target, IfExistsOf(p.Overwrite)));

    public static readonly AsyncMethod<TransferParams, ChangeResult> Move = Changing<TransferParams>(
        "wsd/files/move", "Moves or renames a file or folder, also to another file system or scheme.", p => p.DryRun,
        (change, p) => change.MoveAsync(p.Source, p.Target, IfExistsOf(p.Overwrite)));

    public static readonly AsyncMethod<DeleteFileParams, ChangeResult> Delete = Changing<DeleteFileParams>(
        "wsd/files/delete", "Moves a file, folder or link to the trash, or deletes it for good.", p => p.DryRun,
        (change, p) => change.DeleteAsync(p.Uri, p.Recursive == true, p.UseTrash != false));

    private static IfExists IfExistsOf(bool? overwrite) => overwrite == true ? IfExists.Overwrite : IfExists.Refuse;

    private static Content ContentOf(string? text, byte[]? bytes, string? encoding) => (text, bytes) switch
    {
        (not null, null) => new TextContent(text, encoding),
        (null, not null) => new BinaryContent(bytes),
        _ => throw new WsdException(ErrorCode.InvalidParams, "Give either 'text' or 'base64'."),
    };

    private static AsyncMethod<T, ChangeResult> Changing<T>(string name, string summary, Func<T, bool?> isDryRun, Func<Transaction, T, Task> plan)
        where T : class => Writing(name, summary, isDryRun, async (change, p) =>
    {
        await plan(change, p);
        return null;
    });

    /// <param name="plan">Gives what the file will hold, if that is known.</param>
    private static AsyncMethod<T, ChangeResult> Writing<T>(string name, string summary, Func<T, bool?> isDryRun, Func<Transaction, T, Task<byte[]?>> plan)
        where T : class => new(name, summary, async (call, p) =>
    {
        byte[]? content = null;
        var (change, warnings) = await Changes.RunAsync(call, isDryRun(p) == true, async change => content = await plan(change, p));
        var etag = content is { Length: <= Reading.MaxBytes } && isDryRun(p) != true ? Reading.EtagOf(content) : null;
        return new(Operation.ListOf(change), etag, ConfigMethods.OrNull([.. warnings]));
    })
        { Mutates = true };
}
