using Wsd.Configuration.Additions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Editing;

/// <param name="Path">The file, unless the target was memory.</param>
/// <param name="Memory">The connection's memory settings from now on.</param>
public sealed record UpdateOutcome(string? Path, bool Changed, MemorySettings Memory, IReadOnlyList<string> Warnings);

/// <summary>Changes one setting.</summary>
public static class SettingsWriter
{
    /// <exception cref="WsdException">The update is refused, and nothing was changed.</exception>
    /// <param name="rehearse">Stands in for the disk in a dry run. It is given the path, and what makes the new content of the old.</param>
    public static UpdateOutcome Apply(SettingsView view, SettingUpdate update, Func<string, Func<byte[]?, byte[]?>, bool>? rehearse = null)
    {
        var installation = view.Snapshot.Installation;
        UpdateRules.CheckNames(update);
        var destination = Destination.Of(update, view.Snapshot);

        // A key may always be removed: that is how one in the wrong place is cleaned up.
        var rules = new UpdateRules(installation.Catalogue, destination.Layer);
        rules.CheckNumbers(update.Value);
        if (update.Value is not null && destination.Section is null)
        {
            rules.Check(update.Key, update.Value, forLanguage: update.LanguageId is not null);
        }
        else if (update.Value is not null && destination.Key.Length == 0)
        {
            _ = UpdateRules.RequireObject(update.Key, update.Value);
        }

        if (update is { Value: not null, LanguageId: { } language } && !installation.Languages.Ids.Contains(language)
            && Wording.DidYouMean(language, installation.Languages.Ids) is { Length: > 0 } hint)
        {
            rules.Warnings.Add($"'{language}' is not a known language.{hint}");
        }

        var memory = view.Client.Memory;
        if (destination.Path is null)
        {
            var edited = memory.Edit(update.Uri, installation.Catalogue, Edit);
            return new(null, edited != memory, edited, rules.Warnings);
        }

        var path = destination.Path;
        return new(
            path,
            rehearse?.Invoke(path, bytes => JsoncFiles.Edited(path, bytes, Rewrite)) ?? JsoncFiles.Edit(installation.Disk, path, Edit),
            memory,
            rules.Warnings);

        string Rewrite(JsoncEditor editor, SourceFile file)
        {
            Edit(editor, file);
            return editor.Text;
        }

        void Edit(JsoncEditor editor, SourceFile file)
        {
            var keys = new KeyEditor(editor, file, destination);
            EnsureNotDeleted(view, file);
            if (update.Value is null)
            {
                keys.Remove();
            }
            else
            {
                keys.Set(update.Value);
            }
        }
    }

    /// <summary>Moves a text from one list to another in the same file, in one write. It need not be in the first.</summary>
    /// <exception cref="WsdException">The change is refused, and nothing was changed.</exception>
    public static UpdateOutcome Move(SettingsView view, string item, string from, string to, Target target, ResourceUri? uri)
    {
        var destination = Destination.Of(new(to, item, target, uri), view.Snapshot);
        var path = destination.Path ?? throw new WsdException(ErrorCode.InvalidTarget, $"'{to}' counts only in files, so the target cannot be memory.");
        var changed = JsoncFiles.Edit(view.Snapshot.Installation.Disk, path, (editor, file) =>
        {
            EnsureNotDeleted(view, file);
            new KeyEditor(editor, file, destination).SetMember(item, isMember: true);
            new KeyEditor(editor, file, destination with { Key = from }).SetMember(item, isMember: false);
        });
        return new(path, changed, view.Client.Memory, []);
    }

    /// <summary>Says so if what was just written does not take effect.</summary>
    /// <param name="view">The settings after the update.</param>
    public static string? ExplainIfHidden(SettingsView view, SettingUpdate update, string path)
    {
        var origins = view.For(update.Uri, update.LanguageId).OriginsOf(update.Key);
        var block = update.LanguageId is null ? null : $"[{update.LanguageId}]";
        return origins.LastOrDefault(origin => origin is { Selector: null } && origin.Location?.File.Path == path && origin.Block == block) switch
        {
            { Ignored: { } ignored } => $"'{update.Key}' is written but ignored: {ignored.Reason.TrimEnd('.')}.",
            { OverriddenBy: { } index } when origins[index] is var winner && !JsonValue.AreEqual(winner.Value, update.Value)
                && update.Value is not JsonObject { Properties.Count: 0 } =>
                $"'{update.Key}' is written, but overridden by {winner.Location?.ToString() ?? (winner.Layer == Layer.Memory ? "a value in memory" : $"the default for {winner.Block}")}.",
            _ => null,
        };
    }

    private static void EnsureNotDeleted(SettingsView view, SourceFile file)
    {
        if (!file.Exists && file.Path == view.Snapshot.Workspace.File?.LocalPath)
        {
            throw new WsdException(ErrorCode.FileNotFound, $"{file.Path}: the workspace file has been deleted.");
        }
    }
}
