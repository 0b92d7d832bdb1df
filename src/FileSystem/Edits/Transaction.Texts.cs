using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

// Edits of text, which lies in a file or is open in an editor.
public sealed partial class Transaction
{
    // By place, so that an edit through a link finds the text too.
    private readonly Dictionary<ResourceUri, OpenText> open = [];
    private readonly HashSet<ResourceUri> used = [];

    /// <summary>The open texts that the editor has to change. Their files are left as they are.</summary>
    public IReadOnlyList<OpenText> EditedTexts => [.. open.Values.Where(text => text.Before != text.After)];

    /// <summary>Says, before any change is added, that an editor has a text open. Edits then refer to that and go to it.</summary>
    public void Open(ResourceUri uri, string text) => open.TryAdd(stage.Follow(uri), new(uri, text, text, []));

    /// <summary>Whether the plan rests on what an open text holds.</summary>
    public bool Uses(ResourceUri openText) => used.Contains(openText);

    /// <summary>Edits a text. As in VS Code, what is inserted takes on its line ends.</summary>
    /// <param name="editsFor">Is given the text as the earlier changes leave it. The edits may come in any order, but must not overlap.</param>
    /// <param name="mustSave">Sends the edit to the file even if it is open, which is refused unless the two agree.</param>
    public async Task EditAsync(ResourceUri uri, Func<string, IEnumerable<TextEdit>> editsFor, bool mustSave = false)
    {
        var place = context.Admit(stage.Follow(context.Admit(uri)));
        if (open.TryGetValue(place, out var held))
        {
            used.Add(held.Uri);
        }

        if (held is not null && !mustSave)
        {
            RequireNotReadOnly(uri, place);
            var edits = EditList.Prepare(uri, held.After, editsFor(held.After));
            var after = TextEdit.Apply(held.After, edits);
            open[place] = held with { After = after, Edits = held.Edits.Count == 0 ? edits : [new(new(0, held.Before.Length), after)] };
            return;
        }

        var text = stage[Served(place)].UnsavedText ?? await ReadTextAsync(uri, place);
        if (held is not null && held.After != text)
        {
            throw Refusals.Of(ErrorCode.Conflict, uri, "the open document differs from the file, and the editor takes no edits. Save or close it first");
        }

        if (TextEdit.Apply(text, EditList.Prepare(uri, text, editsFor(text))) is var edited && edited != text)
        {
            await ReplaceAsync(uri, place, new TextContent(edited), isGuarded: true);
        }
    }

    private static string WhereInvalid(byte[] bytes, FileEncoding encoding) =>
        encoding.Id is TextEncodings.Utf8 or TextEncodings.Utf8WithMark && DecodedText.Decode(bytes) is { FirstInvalidOffset: { } offset } read
            ? $" at line {new LineMap(read.Text).PositionOf(offset).Line + 1}"
            : "";

    private async Task<string> ReadTextAsync(ResourceUri uri, ResourceUri place)
    {
        var bytes = await ReadAsync(place);
        var encoding = FileEncoding.Detect(bytes, context.EncodingOf(uri));
        return encoding.SeemsBinary(bytes) ? throw Refusals.Of(ErrorCode.InvalidEncoding, uri, $"this is not text in {encoding.Id}, and seems to be binary")
            : encoding.Decode(bytes)
                ?? throw Refusals.Of(
                    ErrorCode.InvalidEncoding,
                    uri,
                    $"this is not text in {encoding.Id}{WhereInvalid(bytes, encoding)}, and an edit would damage it. Set files.encoding for it");
    }

    /// <summary>The editor knows a text by its old name only, so once it moves, its edits are saved to the file.</summary>
    private async Task TakeOpenTextsAlongAsync(ResourceUri moved)
    {
        foreach (var (place, text) in open.Where(text => moved.Contains(text.Key)).ToList())
        {
            used.Add(text.Uri);
            if (text.Before != text.After)
            {
                await ReplaceAsync(text.Uri, place, new TextContent(text.After), isGuarded: true);
            }
            else
            {
                stage[place].UnsavedText = text.After;
            }
        }
    }

    private void ForgetOpenTexts(ResourceUri replaced)
    {
        foreach (var place in open.Keys.Where(replaced.Contains))
        {
            open.Remove(place);
        }
    }
}
