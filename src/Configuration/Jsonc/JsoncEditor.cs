using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Jsonc;

/// <summary>
/// Changes values in a text whose root is an object, and no more of the text than that takes. Each step
/// is parsed again, so a step that would break the text throws instead of reaching a file.
/// </summary>
internal sealed class JsoncEditor
{
    // Characters that may be parsed again while changing one value piece by piece. Past that, the rest
    // of the value is rewritten whole, so that time stays in proportion to the file.
    private const long Budget = 64L * Limits.MiB;

    private const int MaxComparedItems = 5000;

    private long spent;

    /// <param name="text">Has no syntax errors, and holds an object or no value at all.</param>
    public JsoncEditor(string text)
        : this(text, JsoncParser.Parse(text).Root)
    {
    }

    /// <param name="parsed">The text's value, for a caller that has it already.</param>
    public JsoncEditor(string text, JsonValue? parsed)
    {
        Text = text;
        var newLine = JsoncLayout.NewLineOf(text);
        if (parsed is JsonObject root)
        {
            Root = root;
        }
        else
        {
            Apply(TextEdit.Insert(text.Length, (text is [] or [.., '\n' or '\r'] ? "" : newLine) + "{}" + newLine));
        }
    }

    public string Text { get; private set; }

    public JsonObject Root { get; private set; } = JsonObject.Empty;

    private JsoncLayout Layout => new(Text, Root);

    public JsonValue? At(IEnumerable<JsonStep> path) => JsonStep.Follow(Root, path);

    /// <summary>Sets a value, making the objects above it. What the old and the new value share keeps its comments.</summary>
    public void Set(JsonStep[] path, JsonValue value)
    {
        var container = path.Length == 0 ? null : At(path[..^1]);
        if (At(path) is { } old)
        {
            Change(path, old, value);
        }
        else if (container is JsonObject properties)
        {
            Apply(Layout.Insert(properties, properties.Written.Count, path[^1].Name, value));
        }
        else
        {
            Set(path[..^1], JsonObject.Of((path[^1].Name!, value)));
        }
    }

    /// <summary>Inserts an item into the array at <paramref name="path"/>.</summary>
    public void Insert(JsonStep[] path, int index, JsonValue item) => Apply(Layout.Insert(At(path)!, index, name: null, item));

    /// <summary>Removes an item, or a property however often it is repeated.</summary>
    public void Remove(JsonStep[] path)
    {
        if (path[^1].Name is not { } name)
        {
            RemoveAt(path[..^1], [path[^1].Index]);
        }
        else if (At(path[..^1]) is JsonObject { Written: var written })
        {
            RemoveAt(path[..^1], Enumerable.Range(0, written.Count).Where(index => written[index].Name == name));
        }
    }

    /// <summary>Removes items or properties of the value at <paramref name="path"/>, by their indexes in rising order.</summary>
    public void RemoveAt(JsonStep[] path, IEnumerable<int> indexes)
    {
        // Neighbours share commas and spaces, so each round takes every other one of a run, which halves it.
        for (var pending = indexes.ToList(); pending.Count > 0;)
        {
            var (now, later) = (new List<int>(), new List<int>());
            foreach (var index in pending)
            {
                if (now is [.., var previous] && previous == index - 1)
                {
                    later.Add(index - now.Count);
                }
                else
                {
                    now.Add(index);
                }
            }

            Apply(Layout.Remove(At(path)!, now));
            pending = later;
        }
    }

    /// <summary>Gives some of the text's strings new values, all in one step.</summary>
    public void Replace(IEnumerable<(JsonString Old, string Now)> strings) =>
        Apply([.. strings.Where(each => each.Old.Value != each.Now).Select(each => new TextEdit(each.Old.Span, JsonFormat.Quote(each.Now)))]);

    /// <summary>Whether the value is an object or array with neither items nor comments.</summary>
    public bool IsBlank(JsonStep[] path) => At(path) is JsonObject or JsonArray && Layout.IsBlank(At(path)!);

    private void Change(JsonStep[] path, JsonValue old, JsonValue value)
    {
        var steps = (old, value) switch
        {
            (JsonObject { Properties.Count: > 0 } from, JsonObject to) => ChangeProperties(path, from, to),
            (JsonArray { Items.Count: > 0 } from, JsonArray to) => ChangeItems(path, from.Items, to.Items),
            _ => [],
        };
        foreach (var step in steps.TakeWhile(_ => spent < Budget))
        {
            step();
        }

        if (At(path) is { } rest && !JsonValue.AreEqual(rest, value))
        {
            Apply(Layout.Replace(path.Length == 0 ? null : At(path[..^1]), rest, value));
        }
    }

    private IEnumerable<Action> ChangeProperties(JsonStep[] path, JsonObject from, JsonObject to)
    {
        // Adding first, while the old properties still show how the object is laid out.
        foreach (var property in to.Properties.Where(property => !JsonValue.AreEqual(from[property.Name], property.Value)))
        {
            yield return () => Set([.. path, property.Name], property.Value);
        }

        foreach (var property in from.Properties.Where(property => to[property.Name] is null))
        {
            yield return () => Remove([.. path, property.Name]);
        }
    }

    private IEnumerable<Action> ChangeItems(JsonStep[] path, IReadOnlyList<JsonValue> from, IReadOnlyList<JsonValue> to)
    {
        // Comparing takes time in the square of the differing part. Of a longer one, the items change in pairs.
        var start = from.Zip(to, JsonValue.AreEqual).TakeWhile(same => same).Count();
        var sharedEnd = from.Skip(start).Reverse().Zip(to.Skip(start).Reverse(), JsonValue.AreEqual).TakeWhile(same => same).Count();
        var (old, now) = (from.Take(start..^sharedEnd).ToList(), to.Take(start..^sharedEnd).ToList());
        var runs = old.Count + now.Count > MaxComparedItems ? [new(0, old.Count, 0, now.Count)] : LineDiff.Blocks(Lines(old), Lines(now));

        // From the end, so that the indexes of the earlier runs stay right.
        foreach (var run in runs.Reverse())
        {
            var (at, next, paired) = (start + run.DeleteStartA, start + run.InsertStartB, Math.Min(run.DeleteCountA, run.InsertCountB));
            foreach (var i in Enumerable.Range(0, Math.Max(run.DeleteCountA, run.InsertCountB)))
            {
                yield return i < paired ? () => Set([.. path, at + i], to[next + i])
                    : i < run.InsertCountB ? () => Insert(path, at + i, to[next + i])
                    : () => Remove([.. path, at + paired]);
            }
        }

        static string Lines(List<JsonValue> items) => string.Concat(items.Select(item => $"{item}\n"));
    }

    private void Apply(params TextEdit[] edits)
    {
        if (Array.Exists(edits, edit => edit.NewText.Length > Limits.ConfigurationFileBytes))
        {
            throw JsonFormat.TooLong(Limits.ConfigurationFileBytes);
        }

        var text = TextEdit.Apply(Text, edits);
        var parsed = JsoncParser.Parse(text);
        if (parsed is not { Root: JsonObject root, Errors.Count: 0 })
        {
            throw new WsdException(
                ErrorCode.InvalidValue,
                $"The change would leave the file broken. {(parsed.Errors is [var first, ..] ? first.Message : "It must hold an object.")}");
        }

        (Text, Root) = (text, root);
        spent += text.Length;
    }
}
