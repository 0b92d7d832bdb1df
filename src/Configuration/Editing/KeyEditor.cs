using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Configuration.Editing;

/// <summary>Sets or removes a dotted key in a file, however the file spells it: whole, or as objects within objects.</summary>
internal sealed class KeyEditor(JsoncEditor editor, SourceFile file, Destination destination)
{
    private string Key => destination.Key;

    private JsonStep[] Container => destination.Container;

    private IReadOnlyList<JsonProperty> Properties => (editor.At(Container) as JsonObject)?.Properties ?? [];

    public void Set(JsonValue value)
    {
        EnsureObjectsAbove([.. Container, Key]);
        if (Key.Length == 0)
        {
            editor.Set(Container, value);
            return;
        }

        var overlapping = Properties.Where(property => SettingKey.Overlap(property.Name, Key)).ToList();
        foreach (var above in overlapping.Where(property => property.Name.Length < Key.Length))
        {
            EnsureObjectsAbove(PathThrough(above));
        }

        // Of the keys that overlap this one, the last has the last word, so the value goes into it.
        JsonStep[] path = overlapping switch
        {
            [] => destination.Section is null ? [.. Container, Key] : [.. Container, .. Key.Split('.')],
            [.., var last] => last.Name.Length <= Key.Length ? PathThrough(last) : throw InTheWay(last),
        };
        if (destination is { Section: "tasks", Key: not "version" } && !file.Exists)
        {
            editor.Set(["version"], "2.0.0");
        }

        editor.Set(path, value);
    }

    public void Remove()
    {
        if (Key.Length == 0 && Container.Length == 0)
        {
            editor.Set([], JsonObject.Empty);
            return;
        }

        var paths = Key.Length == 0 ? [Container] : Properties.Where(property => SettingKey.IsWithin(Key, property.Name)).Select(PathThrough).ToList();
        var before = editor.Text;
        paths.ForEach(editor.Remove);
        if (editor.Text != before && Container is [.., { Name: ['[', ..] }] && editor.IsBlank(Container))
        {
            editor.Remove(Container);
        }
    }

    /// <summary>Puts a text into the key's list or takes it out, whatever its case. The other items keep their comments.</summary>
    public void SetMember(string item, bool isMember)
    {
        var path = Properties.LastOrDefault(property => SettingKey.IsWithin(Key, property.Name)) is { } holder ? PathThrough(holder) : null;
        var written = path is null ? null : editor.At(path);
        if (written is not (null or JsonNull or JsonString or JsonArray))
        {
            throw new WsdException(
                ErrorCode.InvalidValue,
                $"{file.At(written.Span)}: '{Key}' must be a list, not {Wording.WithArticle(written.TypeName)}. Mend it first; the file was not changed.");
        }

        var items = written is null or JsonNull ? [] : written.AsList;
        var found = Enumerable.Range(0, items.Count).Where(index => item.Equals(items[index].AsString?.Trim(), StringComparison.OrdinalIgnoreCase)).ToList();
        if (isMember == (found.Count > 0))
        {
            return;
        }

        if (!isMember && found.Count == items.Count)
        {
            Remove();
        }
        else if (!isMember)
        {
            editor.RemoveAt(path!, found);
        }
        else if (written is JsonArray)
        {
            editor.Insert(path!, items.Count, item);
        }
        else
        {
            Set(new JsonArray([.. items, item]));
        }
    }

    private JsonStep[] PathThrough(JsonProperty property) => [.. Container, property.Name, .. SettingKey.PathFrom(property.Name, Key)];

    private void EnsureObjectsAbove(JsonStep[] path)
    {
        for (var depth = 0; depth < path.Length - 1; depth++)
        {
            if ((editor.At(path[..depth]) as JsonObject)?.Find(path[depth].Name!) is { Value: not JsonObject } obstacle)
            {
                throw InTheWay(obstacle);
            }
        }
    }

    private WsdException InTheWay(JsonProperty other) =>
        new(ErrorCode.Conflict, $"{file.At(other.NameSpan)}: '{other.Name}' is in the way: with '{Key}' beside it, one would drop the other. Unset it first.");
}
