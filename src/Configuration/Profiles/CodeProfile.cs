using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Profiles;

/// <summary>
/// VS Code's <c>.code-profile</c>. Each part is a string that holds JSON, and that JSON holds a file's text
/// as a string again. The readable form has the same keys with the values written out, and no comments.
/// </summary>
public static class CodeProfile
{
    /// <summary>Reads either form.</summary>
    public static ProfileContent Parse(SourceFile file)
    {
        var name = file.RequireSound().Root["name"]?.AsString ?? throw Malformed(file.Root, "A profile file needs a 'name'.");
        var parts = new Dictionary<string, string>();
        foreach (var part in ProfileContent.EditedParts.Concat(ProfileContent.DataParts))
        {
            if (Unwrap(part, hasEnvelope: ProfileContent.EditedParts.Contains(part)) is { } content)
            {
                parts[part] = TextOf(content);
            }
        }

        var snippets = Unwrap(Profile.Snippets, hasEnvelope: true) ?? JsonObject.Empty;
        return new(name, parts, (snippets as JsonObject ?? throw Malformed(file.Root[Profile.Snippets]!, "'snippets' must hold an object of files."))
            .Properties.ToDictionary(snippet => snippet.Name, snippet => TextOf(snippet.Value)));

        JsonValue? Unwrap(string part, bool hasEnvelope)
        {
            var content = file.Root[part];
            if (content is JsonString nested)
            {
                var inner = JsoncParser.ParseExact(nested.Value) ?? throw Malformed(nested, $"The string under '{part}' does not hold valid JSON.");
                content = hasEnvelope ? inner[part] : inner;
            }

            return content is JsonNull ? null
                : content is JsonNumber or JsonBoolean ? throw Malformed(file.Root[part]!, $"'{part}' must hold a file's text or its JSON.")
                : content;
        }

        WsdException Malformed(JsonValue value, string message) => new(ErrorCode.SyntaxError, $"{file.At(value.Span)}: {message}");
    }

    /// <summary>The form that VS Code imports.</summary>
    public static string Write(ProfileContent content)
    {
        // VS Code numbers the platforms, and warns of keybindings from another.
        JsonValue platform = Platforms.Current switch { Platform.Mac => 1, Platform.Linux => 2, _ => 3 };
        var parts = content.Parts.Select(part => (part.Key, Value: ProfileContent.EditedParts.Contains(part.Key)
            ? JsonObject.Of((part.Key, part.Value), ("platform", part.Key == Profile.Keybindings ? platform : null))
            : ValueOf(part.Value)));
        var snippets = JsonObject.Of((Profile.Snippets, JsonObject.Of(content.Snippets.Select(file => (file.Key, (JsonValue?)file.Value)))));
        return JsonObject.Of(
        [
            ("name", content.Name),
            .. parts.Select(part => (part.Key, (JsonValue?)part.Value.ToString())),
            (Profile.Snippets, content.Snippets.Count == 0 ? null : new JsonString(snippets.ToString())),
        ]) + "\n";
    }

    /// <summary>The form that people can read and review.</summary>
    public static string WriteReadable(ProfileContent content) => JsonFormat.Indented.Write(JsonObject.Of(
    [
        ("name", content.Name),
        .. content.Parts.Select(part => (part.Key, (JsonValue?)WholeValueOf(part.Key, part.Value))),
        (
            Profile.Snippets,
            content.Snippets.Count == 0 ? null : JsonObject.Of(content.Snippets.Select(file => (file.Key, (JsonValue?)WholeValueOf(file.Key, file.Value))))),
    ])) + "\n";

    private static JsonValue ValueOf(string text) => JsoncParser.Parse(text).Root ?? new JsonNull();

    private static JsonValue WholeValueOf(string name, string text) => JsoncParser.Parse(text).Errors is [var error, ..]
        ? throw new WsdException(
            ErrorCode.SyntaxError,
            $"The profile's '{name}' is broken on line {new LineMap(text).PositionOf(error.Span.Start).Line + 1}, and the readable form would lose that part. {error.Message}")
        : ValueOf(text);

    private static string TextOf(JsonValue content) => content.AsString ?? JsonFormat.Indented.Write(content) + "\n";
}
