using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.State;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Reviewing;

/// <summary>
/// One transaction of a checkpoint: <c>N.json</c> lists its changes, and <c>N.data</c> has the contents, end to end.
/// Neither is ever changed, so a macro's thousandth edit costs no more than its first.
/// </summary>
internal sealed class StepFile(Disk disk, string folder, int number)
{
    private readonly string path = Path.Join(folder, $"{number}.json");
    private readonly string dataPath = Path.Join(folder, $"{number}.data");

    public bool Exists => disk.IsFile(path);

    private StateFile State => new(path, version: 1, content => content["label"] is JsonString
        && content["time"] is JsonNumber && content["changes"] is JsonArray changes && changes.Items.All(change =>
        ResourceUri.TryParse(change["uri"]?.AsString ?? "") is not null && IsState(change["before"]) && IsState(change["after"])));

    /// <summary>Null if it is gone, or is a problem.</summary>
    public (string Label, long Time, List<StoredChange> Changes)? Read(List<Problem> problems) =>
        State.Read(disk, problems) is var step && step["changes"] is JsonArray changes
            ? (step["label"]!.AsString!, (long)((JsonNumber)step["time"]!).Value, [.. changes.Items.Select(ChangeOf)])
            : null;

    /// <summary>The list comes last, so a step that can be read has its contents.</summary>
    /// <param name="keeps">Is asked of each content in turn, with whether it is the old one.</param>
    public void Write(string label, long time, IEnumerable<EntryChange> changes, Func<EntryChange, bool, bool> keeps)
    {
        using var data = new MemoryStream();
        var listed = JsonArray.Of(changes.Select(change => JsonObject.Of(
            ("uri", $"{change.Uri}"),
            ("document", change.IsDocument ? true : (JsonValue?)null),
            ("before", Store(change, isOld: true)),
            ("after", Store(change, isOld: false)))));
        disk.Write(dataPath, data.ToArray(), overwrite: true);
        State.Update(disk, content => content.With("label", label).With("time", time).With("changes", listed));

        JsonObject? Store(EntryChange change, bool isOld)
        {
            if ((isOld ? change.Before : change.After) is not { } state)
            {
                return null;
            }

            var stored = JsonObject.Of(
                ("kind", $"{state.Kind}".ToLowerInvariant()),
                ("etag", JsonString.Of(state.Etag)),
                ("mode", state.Mode is { } mode ? new JsonNumber((int)mode) : null));
            if (state.Content is not { } content || !keeps(change, isOld))
            {
                return stored;
            }

            data.Write(content);
            return stored.With("offset", data.Length - content.Length).With("size", content.Length);
        }
    }

    public void Delete()
    {
        disk.Files.File.Delete(path);
        disk.Files.File.Delete(dataPath);
    }

    private static bool IsState(JsonValue? state) => state is null || (state["kind"]?.AsString is "file" or "folder" or "link"
        && state["mode"] is null or JsonNumber { Value: >= 0 and < 4096 }
        && (state["offset"], state["size"]) is (null, null) or (JsonNumber { Value: >= 0 }, JsonNumber { Value: >= 0 and < int.MaxValue }));

    private StoredChange ChangeOf(JsonValue change) =>
        new(ResourceUri.Parse(change["uri"]!.AsString!), StateOf(change["before"]), StateOf(change["after"]), change["document"]?.AsBoolean == true);

    private StoredState? StateOf(JsonValue? state) => state is null ? null : new(
        Enum.Parse<EntryKind>(state["kind"]!.AsString!, ignoreCase: true),
        state["etag"]?.AsString,
        state["mode"] is JsonNumber mode ? (UnixFileMode)mode.Value : null,
        (state["offset"], state["size"]) is (JsonNumber offset, JsonNumber size) ? (dataPath, (long)offset.Value, (int)size.Value) : null);
}
