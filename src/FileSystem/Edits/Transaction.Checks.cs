using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;

namespace Wsd.FileSystem.Edits;

// What could make a step fail is looked for while planning, so that a dry run is refused as the real one would be.
public sealed partial class Transaction
{
    /// <summary>A link is no way around <c>files.readonlyInclude</c>, and no way into it either, so both names count.</summary>
    private void RequireNotReadOnly(ResourceUri uri, ResourceUri place)
    {
        context.AdmitChange(uri);
        context.AdmitChange(place);
        if (context.IsReadOnly(uri) || (!place.Equals(uri) && context.IsReadOnly(place)))
        {
            throw Refusals.Of(ErrorCode.ReadOnly, uri, "the settings make this read-only (files.readonlyInclude or files.readonlyFromPermissions)");
        }
    }

    private void RequireWritable(ResourceUri uri, ResourceUri place)
    {
        RequireNotReadOnly(uri, place);
        context.ProviderOf(place).RequireChangeable(place);
    }

    /// <param name="tree">Holds the entries that leave the place, or that arrive in it.</param>
    private async Task RequireWritableTreeAsync(ResourceUri uri, ResourceUri place, ResourceUri tree)
    {
        RequireWritable(uri, place);
        if (await stage.StatAsync(tree) is { IsRealFolder: true } && (context.MayHoldReadOnly(uri) || context.MayHoldReadOnly(place)))
        {
            await foreach (var entry in stage.WalkAsync(tree))
            {
                var below = tree.RelativePathTo(entry.Place)!;
                RequireNotReadOnly(uri.Join(below), place.Join(below));
            }
        }
    }

    private async Task RequireDestroyableAsync(ResourceUri place)
    {
        var (provider, folders) = (context.ProviderOf(place), new HashSet<ResourceUri>());
        await foreach (var entry in stage.WalkAsync(place))
        {
            if (entry.Stat is { Type: FileType.Other, LinkTarget: null } && entry.Place.Name.Contains('\uFFFD'))
            {
                throw Refusals.Of(
                    ErrorCode.Unsupported, entry.Place, "a name that is not UTF-8 cannot be deleted for good, though its folder can go to the trash");
            }

            // The right to remove an entry is its folder's, so one entry speaks for all.
            if (folders.Add(entry.Place.Parent))
            {
                provider.RequireChangeable(entry.Place);
            }
        }
    }

    private async Task RequireCopyableAsync(ResourceUri from, ResourceUri to)
    {
        var (provider, receiver) = (context.ProviderOf(from), context.ProviderOf(to));
        await foreach (var entry in stage.WalkAsync(from))
        {
            provider.RequireCopyable(entry.Place, entry.Stat, receiver);
        }
    }

    private async Task RequireMovableAsync(ResourceUri from, ResourceUri to)
    {
        if (context.ProviderOf(from) is var provider && (provider != context.ProviderOf(to) || !provider.CanRename(from, to)))
        {
            await RequireCopyableAsync(from, to);
            await RequireDestroyableAsync(from);
        }
        else if (!from.Parent.Equals(to.Parent))
        {
            provider.RequireMovable(from);
        }
    }
}
