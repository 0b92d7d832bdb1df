using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

// The changes to what a file holds. They go through links, and make the folders that are missing.
public sealed partial class Transaction
{
    /// <summary>Replaces a file's content, or makes the file.</summary>
    /// <param name="etag">If given, the version that it must have until the moment that it is replaced.</param>
    /// <returns>The bytes that it will hold.</returns>
    public async Task<byte[]> WriteAsync(ResourceUri uri, Content content, string? etag = null)
    {
        var place = Follow(uri);
        await RequireVersionAsync(uri, place, etag);
        return await ReplaceAsync(uri, place, content, isGuarded: etag is not null);
    }

    /// <returns>The bytes that it will hold, or null if it is skipped.</returns>
    public async Task<byte[]?> CreateAsync(ResourceUri uri, Content content, IfExists ifExists = IfExists.Refuse)
    {
        var place = Follow(uri);
        if (ifExists != IfExists.Overwrite && await stage.StatAsync(stage.Locate(uri)) is not null)
        {
            return ifExists == IfExists.Skip ? null : throw Refusals.Exists(uri);
        }

        return await ReplaceAsync(uri, place, content, isGuarded: ifExists != IfExists.Overwrite);
    }

    /// <summary>Adds to a file without reading it all. That cannot be undone, so it must be the last step.</summary>
    /// <returns>With an etag, the bytes that the file will hold.</returns>
    public async Task<byte[]?> AppendAsync(ResourceUri uri, Content content, string? etag = null)
    {
        var place = Follow(uri);
        var expected = await RequireVersionAsync(uri, place, etag);
        var start = await PrepareFileAsync(uri, place) ? await stage.ReadStartAsync(place, FileEncoding.SampleBytes) : [];
        var added = content.BytesFor(uri, start, isAppended: true, context);
        Plan(_ => context.ProviderOf(place).AppendAsync(place, added, expected));
        operations.Add(new(OperationKind.Append, uri));
        isClosed = true;
        return expected is null ? null : [.. expected, .. added];
    }

    private Task<byte[]> ReadAsync(ResourceUri place) => stage.ReadAsync(place, context.ProviderOf(place).MaxFileBytes);

    /// <returns>The content of that version.</returns>
    private async Task<byte[]?> RequireVersionAsync(ResourceUri uri, ResourceUri place, string? etag)
    {
        if (etag is null)
        {
            return null;
        }

        // Content first: if the time is still the old one afterwards, so was the content.
        var content = await stage.StatAsync(place) is null
            ? throw Refusals.Of(ErrorCode.Conflict, uri, "the file has been deleted since it was read")
            : await ReadAsync(place);
        var current = content.Length > Reading.MaxBytes && await context.ProviderOf(place).StatAsync(place, cancellation) is { } stat
            ? Reading.EtagOfLarge(stat)
            : Reading.EtagOf(content);
        return current == etag ? content : throw Refusals.Changed(uri);
    }

    /// <returns>Whether the file exists.</returns>
    private async Task<bool> PrepareFileAsync(ResourceUri uri, ResourceUri place)
    {
        RequireWritable(uri, place);
        if (await stage.StatAsync(place) is not { } stat)
        {
            await EnsureFolderAsync(place.Parent);
            return false;
        }

        return Refusals.RequireRegular(uri, stat).IsLocked ? throw Refusals.Of(ErrorCode.ReadOnly, uri, "the file is read-only") : true;
    }

    /// <param name="isGuarded">Whether the new content rests on the old, so that a change by somebody else is a conflict.</param>
    private async Task<byte[]> ReplaceAsync(ResourceUri uri, ResourceUri place, Content content, bool isGuarded)
    {
        var old = await PrepareFileAsync(uri, place) ? await ReadAsync(place) : null;
        var bytes = content.BytesFor(uri, old ?? [], isAppended: false, context);
        if (context.ProviderOf(place).MaxFileBytes is var limit && bytes.Length > limit)
        {
            throw Refusals.TooLarge(uri, limit);
        }

        Plan(undoLog => undoLog.WriteAsync(place, bytes, now => !isGuarded || AtomicWrites.AreEqual(now, old)));
        stage[place].Write(bytes);
        touched.Add(place);
        ForgetOpenTexts(place);
        operations.Add(new(old is null ? OperationKind.Create : OperationKind.Write, uri));
        return bytes;
    }
}
