using System.Text;
using Wsd.Configuration.Documents;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

/// <summary>Shows a transaction as git would, with names relative to the first workspace folder.</summary>
internal sealed class Patch(Call call)
{
    private const string Absent = "/dev/null";
    private const int DeletedBytesShown = 4 * Limits.MiB;

    // JSON may spell a character in six bytes.
    private const int MaxLength = Limits.MessageBytes / 8;

    private readonly FileSettings settings = new(call.View);
    private readonly StringBuilder patch = new();

    public async Task<string> OfAsync(Transaction change)
    {
        foreach (var (before, after) in await change.ChangesAsync(DeletedBytesShown))
        {
            var isOnlyMoved = before is { Content: null } && after is { Content: null };
            Add(before?.Uri, after?.Uri, isOnlyMoved ? "" : TextOf(before), isOnlyMoved ? "" : TextOf(after));
        }

        foreach (var text in change.EditedTexts)
        {
            Add(text.Uri, text.Uri, text.Before, text.After);
        }

        return patch.ToString();
    }

    /// <summary>Folders are not shown, and a link is shown as its target, as git does.</summary>
    public string Of(IEnumerable<EntryChange> changes)
    {
        foreach (var change in changes)
        {
            var (before, after) = (VersionOf(change.Uri, change.Before), VersionOf(change.Uri, change.After));
            if ((before ?? after) is not null)
            {
                Add(before?.Uri, after?.Uri, TextOf(before), TextOf(after));
            }
        }

        return patch.ToString();
    }

    private static FileVersion? VersionOf(ResourceUri uri, EntryState? state) => state is { Kind: not EntryKind.Folder } ? new(uri, state.Content) : null;

    private static string Quote(string name) => name.AsSpan().ContainsAny("\"\\\n\t")
        ? $"\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\t", "\\t")}\""
        : name;

    /// <param name="before">Null for what cannot be shown as text.</param>
    private void Add(ResourceUri? from, ResourceUri? to, string? before, string? after)
    {
        var (oldName, newName) = (NameOf(from ?? to!), NameOf(to ?? from!));
        var (a, b) = (Quote("a/" + oldName), Quote("b/" + newName));
        patch.Append($"diff --git {a} {b}\n")
            .Append(from is null ? "new file mode 100644\n"
                : to is null ? "deleted file mode 100644\n"
                : oldName == newName ? ""
                : $"rename from {Quote(oldName)}\nrename to {Quote(newName)}\n");
        (a, b) = (from is null ? Absent : a, to is null ? Absent : b);
        patch.Append(before is null || after is null ? $"Binary files {a} and {b} differ\n"
            : before == after ? ""
            : $"--- {a}\n+++ {b}\n{LineDiff.Hunks(before, after)}");
        if (patch.Length > MaxLength)
        {
            throw Refusals.Of(ErrorCode.LimitExceeded, (to ?? from)!, $"here the diff passes the limit of {MaxLength:N0} characters");
        }
    }

    private string NameOf(ResourceUri uri)
    {
        // The changes are by real names, and the folder may have been opened through a link.
        ResourceUri[] roots = call.Snapshot.Workspace.Folders is [{ Uri: var first }, ..]
            ? [first, first.IsFile ? ResourceUri.FromPath(call.Installation.Disk.RealPath(first.LocalPath)) : first]
            : [];
        return Array.Find(roots, root => root.Contains(uri))?.RelativePathTo(uri) ?? (uri.IsFile ? uri.Path[1..] : $"{uri}");
    }

    private string? TextOf(FileVersion? version)
    {
        if (version is not { Content: [_, ..] bytes })
        {
            return version is { Content: null } ? null : "";
        }

        // To git, the mark is a part of the first line.
        var encoding = FileEncoding.Detect(bytes, settings.EncodingOf(version.Uri));
        return encoding.SeemsBinary(bytes) ? null : encoding.DecodePart(bytes);
    }
}
