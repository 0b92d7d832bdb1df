using System.Text;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Additions;

/// <summary>One connection's own settings, which are never written anywhere. Immutable.</summary>
public sealed class MemorySettings
{
    private MemorySettings(IReadOnlyList<Part> parts) => Parts = parts;

    public static MemorySettings Empty { get; } = new([]);

    /// <summary>Those for everything first, then those for ever deeper resources.</summary>
    internal IReadOnlyList<Part> Parts { get; }

    internal List<SettingsFile> For(ResourceUri? resource)
    {
        var files = new List<SettingsFile>();
        foreach (var part in Parts)
        {
            if (part.Scope is null || (resource is not null && part.Scope.Contains(resource)))
            {
                files.Add(part.Settings);
            }
        }

        return files;
    }

    /// <summary>Edits the settings of one resource as if they were a file, so that the same rules hold.</summary>
    internal MemorySettings Edit(ResourceUri? scope, SettingsCatalogue catalogue, Action<JsoncEditor, SourceFile> edit)
    {
        var old = Parts.FirstOrDefault(part => Equals(part.Scope, scope));
        var before = old?.Settings.Source.File ?? SourceFile.FromBytes("memory", []);
        var editor = new JsoncEditor(before.Text);
        edit(editor, before);

        var after = SourceFile.FromBytes(before.Path, Encoding.UTF8.GetBytes(editor.Text));
        var problems = new List<Problem>();
        var settings = SettingsLoader.Load(after, after.Root, new(catalogue, Layer.Memory), bases: null, problems);
        return problems is [var problem, ..] ? throw new WsdException(ErrorCode.InvalidValue, problem.Message)
            : editor.Text == before.Text ? this
            : new(
            [
                .. Parts.Where(part => part != old).Concat(after.Root.Properties.Count == 0 ? [] : [new(scope, settings)])
                    .OrderBy(part => part.Scope?.Path.Length ?? 0),
            ]);
    }

    /// <param name="Scope">The file or folder that the settings are for, or null for all.</param>
    internal sealed record Part(ResourceUri? Scope, SettingsFile Settings);
}
