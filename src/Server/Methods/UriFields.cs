using System.Text;
using System.Text.Json;
using Wsd.Configuration.Jsonc;

namespace Wsd.Server.Methods;

/// <summary>A string that stands where a URI does, and the bytes of JSON that spell it.</summary>
internal sealed record UriField(string Text, int Start, int End);

/// <summary>
/// Finds the URIs in any message by the names of their fields: those that LSP has, and those that the
/// <see cref="MethodTable"/> declares. What a string looks like never counts, so a document's text is safe.
/// </summary>
internal static class UriFields
{
    /// <summary>Where this field is an object, as in a <c>WorkspaceEdit</c>, its keys are URIs.</summary>
    private const string Changes = "changes";

    private static readonly HashSet<string> Names =
        ["uri", "rootUri", "baseUri", "oldUri", "newUri", "targetUri", "scopeUri", "target", "workspaceFile", .. Declared.Select(path => path[^1])];

    /// <summary>The way to each URI in the params and results of the method table.</summary>
    public static IEnumerable<string[]> Declared => MethodTable.Methods.SelectMany(method => new[] { method.ParamsType, method.ResultType })
        .Concat(MethodTable.Notifications.Select(notification => notification.ParamsType))
        .Concat(MethodTable.ClientRequests.SelectMany(request => new[] { request.ParamsType, request.ResultType }))
        .Distinct().Where(type => !type.IsAssignableTo(typeof(JsonValue))).SelectMany(OpenRpc.FieldsOf).SelectMany(each => PathsIn(each.Schema, [each.Name]));

    /// <summary>Whether a field holds the user's own JSON, in which any name may occur.</summary>
    public static bool IsOpaque(string name) =>
        name is "value" or "values" or "before" or "after" or "settings" or "context" or "schema" or "args" || name.EndsWith("Value", StringComparison.Ordinal);

    public static List<UriField> In(string json) => In(Encoding.UTF8.GetBytes(json));

    /// <param name="json">Is well-formed.</param>
    public static List<UriField> In(ReadOnlySpan<byte> json)
    {
        var found = new List<UriField>();
        var reader = new Utf8JsonReader(json, new() { MaxDepth = int.MaxValue });

        // The field that each open object or list is the value of. A list's items have the list's name.
        var owners = new Stack<(string Name, bool IsList)>([("", false)]);
        var (name, previous) = ("", "");
        while (reader.Read())
        {
            switch (reader.TokenType)
            {
                // The value after the token of $/progress is a partial result.
                case JsonTokenType.StartObject or JsonTokenType.StartArray when IsOpaque(name) && previous != "token":
                    reader.Skip();
                    break;
                case JsonTokenType.StartObject or JsonTokenType.StartArray:
                    owners.Push((name == Changes && owners.Peek().IsList ? "" : name, reader.TokenType == JsonTokenType.StartArray));
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    owners.Pop();
                    name = owners.Peek().Name;
                    break;
                case JsonTokenType.PropertyName when owners.Peek().Name == Changes:
                    found.Add(FieldAt(ref reader));
                    name = "";
                    break;
                case JsonTokenType.PropertyName:
                    (previous, name) = (name, FieldAt(ref reader).Text);
                    break;
                case JsonTokenType.String when Names.Contains(name):
                    found.Add(FieldAt(ref reader));
                    break;
            }
        }

        return found;
    }

    // The framework's reader throws at half a surrogate pair, which ours keeps, as the methods do.
    private static UriField FieldAt(ref Utf8JsonReader reader)
    {
        var (start, spelled) = ((int)reader.TokenStartIndex, Encoding.UTF8.GetString(reader.ValueSpan));
        return new(reader.ValueIsEscaped ? JsoncParser.Parse($"\"{spelled}\"").Root!.AsString! : spelled, start, start + reader.ValueSpan.Length + 2);
    }

    private static IEnumerable<string[]> PathsIn(JsonValue schema, string[] path) =>
        schema["format"]?.AsString == "uri" ? [path]
        : schema["items"] is { } items ? PathsIn(items, path)
        : ((schema["properties"] as JsonObject)?.Properties ?? []).SelectMany(inner => PathsIn(inner.Value, [.. path, inner.Name]));
}
