using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Configuration.Catalogue;

/// <summary>The files in which an extension describes itself. Each is read when it is first needed, and never again.</summary>
/// <param name="read">Reads a file of the extension by its name.</param>
public sealed class Package(Func<string, SourceFile> read)
{
    public const string ManifestName = "package.json";
    public const string MessagesName = "package.nls.json";

    private readonly Lazy<SourceFile> manifest = new(() => read(ManifestName));
    private readonly Lazy<SourceFile> messages = new(() => read(MessagesName));

    public SourceFile Manifest => manifest.Value;

    /// <summary>The text of each <c>%name%</c>.</summary>
    public SourceFile Messages => messages.Value;

    /// <summary>The manifest with each <c>%name%</c> replaced by its text. Every value keeps its place in <see cref="Manifest"/>.</summary>
    public JsonObject Localized => field ??= Messages.Root.Properties.Count == 0 ? Manifest.Root : (JsonObject)Localize(Manifest.Root);

    public static Package In(Disk disk, string folder) => new(name => SourceFile.Read(disk, Path.Join(folder, name)));

    private JsonValue Localize(JsonValue value) => value switch
    {
        JsonString { Value: ['%', .. var name, '%'] } when (Messages.Root[name]?["message"] ?? Messages.Root[name])?.AsString is { } text =>
            new JsonString(text) { Span = value.Span },
        JsonArray array => new JsonArray([.. array.Items.Select(Localize)]) { Span = value.Span },
        JsonObject inner => new JsonObject([.. inner.Properties.Select(property => property with { Value = Localize(property.Value) })]) { Span = value.Span },
        _ => value,
    };
}
