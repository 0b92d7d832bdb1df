using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

/// <summary>
/// Changes to files that happen all together or not at all. Each is checked when it is added, against the files as the
/// earlier ones leave them, and nothing is touched until <see cref="CommitAsync"/>. A dry run is one that is never committed.
/// </summary>
public sealed partial class Transaction(FileContext context, CancellationToken cancellation)
{
    private readonly Stage stage = new(context, cancellation);
    private readonly List<Func<UndoLog, Task>> steps = [];
    private readonly List<FileOperation> operations = [];
    private readonly HashSet<ResourceUri> touched = [];
    private bool isClosed;

    /// <summary>What will be done to files, in order, or has been. Edits of open texts are in <see cref="EditedTexts"/>.</summary>
    public IReadOnlyList<FileOperation> Operations => operations;

    /// <summary>The files as they would be after the changes so far, for reading.</summary>
    public FileProvider Preview => field ??= new Preview(stage, context);

    /// <summary>Makes a folder and those above it. One that exists is left alone.</summary>
    public async Task MakeFolderAsync(ResourceUri uri)
    {
        var place = Follow(uri);
        if (await stage.StatAsync(place) is not { } existing)
        {
            RequireWritable(uri, place);
            await EnsureFolderAsync(place);
            operations.Add(new(OperationKind.Mkdir, uri));
        }
        else if (existing.Type != FileType.Folder)
        {
            throw Refusals.Exists(uri);
        }
    }

    /// <summary>Links are copied as links. A folder that is overwritten is replaced, not merged.</summary>
    public Task CopyAsync(ResourceUri source, ResourceUri target, IfExists ifExists = IfExists.Refuse) =>
        TransferAsync(OperationKind.Copy, source, target, ifExists);

    public Task MoveAsync(ResourceUri source, ResourceUri target, IfExists ifExists = IfExists.Refuse) =>
        TransferAsync(OperationKind.Move, source, target, ifExists);

    public async Task DeleteAsync(ResourceUri uri, bool recursive, bool useTrash, bool ignoreIfMissing = false)
    {
        var place = Locate(uri);
        if (await stage.StatAsync(place) is not { } stat)
        {
            if (ignoreIfMissing)
            {
                return;
            }

            throw Refusals.Missing(uri);
        }

        if (!recursive && await stage.WalkAsync(place).Skip(1).AnyAsync(cancellation))
        {
            throw Refusals.NotEmpty(uri);
        }

        await RequireWritableTreeAsync(uri, place, place);
        var (provider, index) = (context.ProviderOf(place), operations.Count);
        if (useTrash)
        {
            var trash = provider.Trash ?? throw Refusals.Of(ErrorCode.Unsupported, uri, $"'{uri.Scheme}' has no trash. It can only be deleted for good");
            await RequireMovableAsync(place, ResourceUri.FromPath(trash.BinFor(place.LocalPath)).Join(place.Name));
            Plan(async undoLog => operations[index] = operations[index] with { TrashUri = await undoLog.TrashAsync(place, trash) });
        }
        else
        {
            await RequireDestroyableAsync(place);

            // With no other step to fail, what goes in one piece need not be set aside first.
            Plan(undoLog =>
                steps.Count == 1 && !(recursive && stat.IsRealFolder) ? provider.RemoveAsync(place, recursive: false) : undoLog.DiscardAsync(place));
        }

        Put(place, Node.Removed());
        operations.Add(new(OperationKind.Delete, uri));
    }

    /// <summary>Each file's before and after, in order of name. It reads them, so ask before the commit.</summary>
    /// <param name="budget">How many bytes may be read for it, besides those that the plan holds already.</param>
    public Task<IReadOnlyList<FileDifference>> ChangesAsync(int budget) => new Comparison(new(context, cancellation), stage, budget).OfAsync(touched);

    /// <summary>Runs the steps. If one fails, those before it are undone.</summary>
    /// <param name="confirm">
    /// Runs last, while all can still be undone, which it brings about by throwing. Here an editor takes <see cref="EditedTexts"/>.
    /// </param>
    /// <returns>Warnings.</returns>
    public async Task<IReadOnlyList<string>> CommitAsync(Func<Task>? confirm = null)
    {
        isClosed = true;
        if (confirm is not null)
        {
            steps.Add(_ => confirm());
        }

        var undoLog = new UndoLog(context, cancellation);
        try
        {
            foreach (var step in steps)
            {
                cancellation.ThrowIfCancellationRequested();
                await step(undoLog);
            }
        }
        catch (Exception e)
        {
            if (await undoLog.UndoAsync() is [_, ..] failures)
            {
                throw new WsdException(ErrorCode.PartlyApplied, $"{e.Message} Not all could be undone: {string.Join(' ', failures)}", e);
            }

            throw;
        }

        return await undoLog.FinishAsync();
    }

    private async Task TransferAsync(OperationKind kind, ResourceUri source, ResourceUri target, IfExists ifExists)
    {
        var (from, to, isMove) = (Locate(source), Locate(target), kind == OperationKind.Move);
        var stat = await stage.StatAsync(from) ?? throw Refusals.Missing(source);

        // Where case is ignored, two spellings are one name, and a move between them still does something.
        var isRespelling = from.Equals(to);
        var isTaken = !isRespelling && await stage.StatAsync(to) is not null;
        if ((isRespelling && (!isMove || from.Path == to.Path)) || (isTaken && ifExists == IfExists.Skip))
        {
            return;
        }

        if (isTaken && ifExists == IfExists.Refuse)
        {
            throw Refusals.Exists(target);
        }

        if (!isRespelling && (from.Contains(to) || to.Contains(from) || (stat.LinkTarget is not null && to.Contains(stage.Follow(from)))))
        {
            throw Refusals.Of(
                ErrorCode.InvalidTarget,
                source,
                $"cannot be {(isMove ? "moved" : "copied")} to {Refusals.Show(target)}, because one lies in the other or leads to it");
        }

        await RequireWritableTreeAsync(target, to, from);
        if (isTaken)
        {
            await RequireWritableTreeAsync(target, to, to);
            await RequireDestroyableAsync(to);
        }

        await EnsureFolderAsync(to.Parent);
        if (isMove)
        {
            await RequireWritableTreeAsync(source, from, from);
            await RequireMovableAsync(from, to);
            await TakeOpenTextsAlongAsync(from);
            var node = stage[from];
            Put(from, Node.Removed());
            Put(to, node);
            Plan(undoLog => undoLog.MoveAsync(from, to, overwrite: isTaken));
        }
        else
        {
            await RequireCopyableAsync(from, to);
            Put(to, stage[from].Clone());
            Plan(undoLog => undoLog.CopyAsync(from, to, overwrite: isTaken));
        }

        operations.Add(new(kind, target, source));
    }

    private void Plan(Func<UndoLog, Task> step) =>
        steps.Add(isClosed ? throw new InvalidOperationException("Nothing can follow an append or a commit.") : step);

    private void Put(ResourceUri place, Node node)
    {
        stage[place] = node;
        touched.Add(place);
        ForgetOpenTexts(place);
    }

    /// <summary>The place that a write to a resource lands in.</summary>
    private ResourceUri Follow(ResourceUri uri) => context.Admit(stage.Follow(Served(uri)));

    /// <summary>The place of an entry that is itself to be copied, moved or deleted.</summary>
    private ResourceUri Locate(ResourceUri uri) =>
        Served(uri).Parent.Equals(uri)
            ? throw Refusals.Of(ErrorCode.InvalidTarget, uri, "a root cannot be copied, moved, replaced or deleted")
            : context.AdmitTree(stage.Locate(uri));

    private ResourceUri Served(ResourceUri uri)
    {
        _ = context.ProviderOf(context.Admit(uri));
        return uri;
    }

    private async Task EnsureFolderAsync(ResourceUri folder)
    {
        var missing = new Stack<ResourceUri>();
        FileStat? nearest;
        for (; (nearest = await stage.StatAsync(folder)) is null; folder = folder.Parent)
        {
            missing.Push(folder.Path == "/" ? throw Refusals.Missing(folder) : folder);
        }

        if (!nearest.IsRealFolder)
        {
            throw Refusals.NotAFolder(folder);
        }

        foreach (var made in missing)
        {
            context.ProviderOf(made).RequireChangeable(made);
            stage[made] = Node.NewFolder();
            madeFolders.Add(made);
            Plan(undoLog => undoLog.MakeFolderAsync(made));
        }
    }
}
