using Wsd.Configuration.Authoring;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Documents;

/// <summary>An LSP request about one document, with the settings and the open documents as they were at its turn.</summary>
internal sealed class Query
{
    private readonly OpenDocuments open;
    private readonly ResourceUri uri;
    private readonly Lazy<Draft?> draft;

    public Query(SettingsView view, OpenDocuments open, ClientFeatures client, JsonValue parameters)
    {
        (View, this.open, Client, Params) = (view, open, client, parameters);
        uri = ResourceUri.Parse(Required<JsonString>(parameters["textDocument"], "uri").Value);
        draft = new(() => Draft.Of(view, new Overlay(view.Snapshot.Installation.Disk, path => open[ResourceUri.FromPath(path)]?.Text), uri));
    }

    public SettingsView View { get; }

    public ClientFeatures Client { get; }

    public JsonValue Params { get; }

    /// <summary>Null unless the document is a configuration file.</summary>
    public Draft? Draft => draft.Value;

    /// <summary>A configuration file that is not open is read from the disk. Any other has no text.</summary>
    public TextDocument Document => field ??= open[uri] ?? new(uri, Params["textDocument"]!["uri"]!.AsString!, "", Draft?.Source.Text ?? "");

    public SettingsStack Stack => field ??= View.For(uri, View.LanguageOf(uri, Document.EditorLanguageId));

    public int Offset => OffsetOf(Required<JsonObject>(Params, "position"), Document, Client.Unit);

    /// <summary>Where the cursor stands in a configuration file.</summary>
    public JsoncPlace? Place => Draft is null ? null : JsoncPlace.At(Draft.Source.Text, Offset);

    public TextSpan Span => SpanOf(Required<JsonObject>(Params, "range"), Document, Client.Unit);

    public static T Required<T>(JsonValue? owner, string name)
        where T : JsonValue =>
            owner?[name] as T ?? throw new WsdException(ErrorCode.InvalidParams, $"'{name}' is missing, or does not have the type that LSP gives it.");

    public static TextSpan SpanOf(JsonValue range, TextDocument document, ColumnUnit unit)
    {
        var (start, end) = (OffsetOf(Required<JsonObject>(range, "start"), document, unit), OffsetOf(Required<JsonObject>(range, "end"), document, unit));
        return new(Math.Min(start, end), Math.Max(start, end));
    }

    public JsonObject Range(TextSpan span) => Range(Document.Lines, span);

    public JsonObject Edit(TextEdit edit) => LspJson.Edit(Document.Lines.RangeOf(edit.Span, Client.Unit), edit.NewText);

    public JsonArray Edits(IEnumerable<TextEdit> edits) => JsonArray.Of(edits.Select(Edit));

    public JsonObject Location(Location location)
    {
        var file = ResourceUri.FromPath(location.File.Path);
        return JsonObject.Of(("uri", open[file]?.ClientUri ?? $"{file}"), ("range", Range(location.File.Lines, location.Span)));
    }

    /// <summary>A place for people to read.</summary>
    public string Show(Location location)
    {
        var file = ResourceUri.FromPath(location.File.Path);
        var root = View.Snapshot.Workspace.File?.Parent ?? View.Snapshot.Workspace.FolderOf(file)?.Uri;
        return $"{(root?.Contains(file) == true ? root.RelativePathTo(file) : file.LocalPath)}:{location.Range.Start.Line + 1}";
    }

    private static int OffsetOf(JsonValue position, TextDocument document, ColumnUnit unit)
    {
        return document.Lines.OffsetOf(new(Count("line"), Count("character")), unit);

        int Count(string name) => (int)Math.Clamp(Required<JsonNumber>(position, name).Value, 0, int.MaxValue);
    }

    private JsonObject Range(LineMap lines, TextSpan span) => LspJson.Of(lines.RangeOf(span, Client.Unit));
}
