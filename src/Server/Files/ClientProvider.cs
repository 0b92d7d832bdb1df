using System.Diagnostics.CodeAnalysis;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Files;

/// <summary>A scheme that a client serves. Its answers are input like any other, and are checked.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing, and requests may outlive the registration.")]
internal sealed class ClientProvider(IPeer peer, IReadOnlyList<Capability> capabilities, TimeSpan timeout) : FileProvider
{
    // A check and the change that rests on it are two requests, and no other client may come between them.
    private readonly SemaphoreSlim changing = new(1);

    public bool ReadsRanges => capabilities.Contains(Capability.RangedRead);

    public override bool IsReadOnly => !capabilities.Contains(Capability.Write);

    public override int MaxFileBytes => Reading.MaxBytes;

    public override async Task<FileStat?> StatAsync(ResourceUri uri, CancellationToken cancellation)
    {
        try
        {
            var stat = await AskAsync(ProviderRequests.Stat, uri, new(uri), cancellation);
            return StatOf(stat.Type, stat.Size, stat.Mtime, stat.ReadOnly);
        }
        catch (WsdException e) when (e.Code is ErrorCode.FileNotFound or ErrorCode.NotAFolder)
        {
            return null;
        }
    }

    public override async Task<IReadOnlyList<NamedStat>> ListAsync(ResourceUri folder, CancellationToken cancellation) =>
    [
        .. (await AskAsync(ProviderRequests.List, folder, new(folder), cancellation)).Entries.Select(entry => IsName(entry?.Name)
            ? new NamedStat(entry!.Name, StatOf(entry.Type, entry.Size, entry.Mtime, entry.ReadOnly))
            : throw Refusals.Of(ErrorCode.IoError, folder, $"its provider lists '{entry?.Name}', which is not the name of an entry")),
    ];

    public override async Task<byte[]> ReadAsync(ResourceUri file, long offset, int length, CancellationToken cancellation) =>
        Reading.Slice(
            (await AskAsync(ProviderRequests.Read, file, ReadsRanges ? new(file, offset, length) : new(file), cancellation)).Base64,
            ReadsRanges ? 0 : offset,
            length);

    public override Task UpdateAsync(ResourceUri file, Func<byte[]?, byte[]> change) => ChangeAsync(ProviderRequests.Write, file, async () =>
    {
        var content = change(await StatAsync(file, default) is null ? null : await this.ReadWholeAsync(file, MaxFileBytes, default));
        return content.Length <= MaxFileBytes ? new(file, content) : throw Refusals.TooLarge(file, MaxFileBytes);
    });

    public override Task MakeFolderAsync(ResourceUri folder) => AskAsync(ProviderRequests.MakeFolder, folder, new(folder), default);

    public override async Task<bool> TryRenameAsync(ResourceUri source, ResourceUri target)
    {
        await ChangeAsync(
            ProviderRequests.Rename, source, async () => await StatAsync(target, default) is null ? new(source, target) : throw Refusals.Exists(target));
        return true;
    }

    public override Task RemoveAsync(ResourceUri uri, bool recursive) => ChangeAsync(ProviderRequests.Delete, uri, async () =>
        !recursive && await StatAsync(uri, default) is { Type: FileType.Folder } && await ListAsync(uri, default) is [_, ..]
            ? throw Refusals.NotEmpty(uri)
            : new(uri));

    // Any other would lead a copy out of its target.
    private static bool IsName(string? name) => name is not (null or "" or "." or "..") && !name.AsSpan().ContainsAny('/', '\0', Path.DirectorySeparatorChar);

    private static FileStat StatOf(FileType type, long? size, double? mtime, bool? isReadOnly) =>
        new(type, Math.Max(0, size ?? 0), mtime is >= 0 and < 1e14 ? DateTimeOffset.FromUnixTimeMilliseconds((long)mtime) : null)
        {
            IsLocked = isReadOnly == true,
        };

    private async Task ChangeAsync<T>(ClientRequest<T, Nothing> request, ResourceUri uri, Func<Task<T>> prepare)
        where T : class
    {
        await changing.WaitAsync();
        try
        {
            await AskAsync(request, uri, await prepare(), default);
        }
        finally
        {
            changing.Release();
        }
    }

    private async Task<TResult> AskAsync<TParams, TResult>(
        ClientRequest<TParams, TResult> request, ResourceUri uri, TParams parameters, CancellationToken cancellation)
        where TParams : class
        where TResult : class
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(timeout);
        try
        {
            return await request.AskAsync(peer, parameters, patience.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Refusals.Of(ErrorCode.TimedOut, uri, $"its provider did not answer {request.Name} within {timeout.TotalMilliseconds} ms");
        }
        catch (ClientErrorException e)
        {
            throw new WsdException(Enum.GetNames<ErrorCode>().Contains(e.Name) ? Enum.Parse<ErrorCode>(e.Name!) : ErrorCode.IoError, $"{uri}: {e.Message}", e);
        }
    }
}
