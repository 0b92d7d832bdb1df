using System.ComponentModel;
using System.Reflection;
using System.Text.Json;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Startup;

namespace Wsd.Server.Methods;

internal sealed record FieldSchema(string Name, bool IsRequired, string? Description, JsonObject Schema);

/// <summary>Describes the <see cref="MethodTable"/> as an OpenRPC document.</summary>
internal static class OpenRpc
{
    public static JsonObject Describe() => JsonObject.Of(
        ("openrpc", "1.3.2"),
        ("info", JsonObject.Of(("title", Product.Name), ("version", Product.Version))),
        ("methods", JsonArray.Of(MethodTable.Methods.Select(method => JsonObject.Of(
            ("name", method.Name),
            ("summary", method.Summary),
            ("paramStructure", "by-name"),
            ("params", ParamsOf(method.ParamsType)),
            ("result", ResultOf(method.ResultType)),
            ("x-mutates", method.Mutates),
            ("x-needs-trust", method.NeedsTrust))))),
        ("x-notifications", JsonArray.Of(MethodTable.Notifications.Select(notification => JsonObject.Of(
            ("name", notification.Name),
            ("summary", notification.Summary),
            ("topic", JsonString.Of(notification.Topic is { } topic ? JsonNamingPolicy.CamelCase.ConvertName($"{topic}") : null)),
            ("params", ParamsOf(notification.ParamsType)))))),
        ("x-client-requests", JsonArray.Of(MethodTable.ClientRequests.Select(request => JsonObject.Of(
            ("name", request.Name),
            ("summary", request.Summary),
            ("params", ParamsOf(request.ParamsType)),
            ("result", ResultOf(request.ResultType)))))),
        ("x-error-codes", JsonArray.Of(Enum.GetNames<ErrorCode>().Select(name => new JsonString(name)))));

    /// <summary>The fields of a record, as the serializer reads and writes them.</summary>
    public static IEnumerable<FieldSchema> FieldsOf(Type type) => ProtocolJson.Options.GetTypeInfo(type).Properties.Select(property => new FieldSchema(
        property.Name,
        property.AssociatedParameter is { HasDefaultValue: false, IsMemberInitializer: false },
        (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<DescriptionAttribute>()?.Description,
        SchemaOf(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType)));

    private static JsonArray ParamsOf(Type type) => JsonArray.Of(FieldsOf(type).Select(field =>
        JsonObject.Of(("name", field.Name), ("description", JsonString.Of(field.Description)), ("required", field.IsRequired), ("schema", field.Schema))));

    private static JsonObject ResultOf(Type type) => JsonObject.Of(("name", "result"), ("schema", SchemaOf(type)));

    private static JsonObject SchemaOf(Type type) => type switch
    {
        _ when type == typeof(JsonValue) => JsonObject.Empty,
        _ when type == typeof(JsonObject) => JsonObject.Of(("type", "object")),
        _ when type == typeof(ResourceUri) => JsonObject.Of(("type", "string"), ("format", "uri")),
        _ when type == typeof(string) => JsonObject.Of(("type", "string")),
        _ when type == typeof(byte[]) => JsonObject.Of(("type", "string"), ("contentEncoding", "base64")),
        _ when type == typeof(bool) => JsonObject.Of(("type", "boolean")),
        _ when type == typeof(int) || type == typeof(long) => JsonObject.Of(("type", "integer")),
        _ when type == typeof(double) => JsonObject.Of(("type", "number")),
        { IsEnum: true } => JsonObject.Of(
            ("type", "string"), ("enum", JsonArray.Of(Enum.GetNames(type).Select(name => new JsonString(JsonNamingPolicy.CamelCase.ConvertName(name)))))),
        { GenericTypeArguments: [var item] } => JsonObject.Of(("type", "array"), ("items", SchemaOf(item))),
        _ => JsonObject.Of(
            ("title", type.Name),
            ("type", "object"),
            (
                "properties",
                JsonObject.Of(FieldsOf(type).Select(field => (field.Name, (JsonValue?)field.Schema.With("description", JsonString.Of(field.Description)))))),
            ("required", JsonArray.Of(FieldsOf(type).Where(field => field.IsRequired).Select(field => new JsonString(field.Name))))),
    };
}
