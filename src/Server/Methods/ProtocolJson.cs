using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Commands;
using Wsd.Server.Daemon;
using Wsd.Server.Explorer;
using Wsd.Server.Files;
using Wsd.Server.Gallery;
using Wsd.Server.Hosting;
using Wsd.Server.Keys;
using Wsd.Server.Registry;
using Wsd.Server.Reviewing;
using Wsd.Server.Tasks;
using Wsd.Server.Themes;

namespace Wsd.Server.Methods;

/// <summary>Params and results as JSON. An absent field is undefined, and fields that are not known are passed over.</summary>
internal static class ProtocolJson
{
    /// <summary>A value at the limit of nesting, inside the message that carries it.</summary>
    public const int MaxDepth = Limits.Nesting + 8;

    public static JsonSerializerOptions Options { get; } = new()
    {
        TypeInfoResolver = JsonTypeInfoResolver.Combine(
            ProtocolTypes.Default, FileTypes.Default, ReviewTypes.Default, ExplorerTypes.Default, CommandTypes.Default, KeyTypes.Default, TaskTypes.Default,
            RegistryTypes.Default, GalleryTypes.Default, HostTypes.Default, ThemeTypes.Default, DaemonTypes.Default),
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = MaxDepth,
        Converters =
        {
            new ValueConverter(),
            new ObjectConverter(),
            new UriConverter(),
            new StringsConverter<string>(text => text),
            new StringsConverter<ResourceUri>(ResourceUri.Parse),
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false),
        },
    };

    public static string Write(object value) => JsonSerializer.Serialize(value, TypeInfo(value is JsonValue ? typeof(JsonValue) : value.GetType()));

    public static object ReadParams(string json, Type type)
    {
        try
        {
            // Given a string, the serializer would rent three bytes for each character, and the thread's pool would keep them.
            return JsonSerializer.Deserialize(Encoding.UTF8.GetBytes(json), TypeInfo(type)) ?? throw new JsonException();
        }
        catch (JsonException e)
        {
            throw new WsdException(ErrorCode.InvalidParams, Explain(json, type) ?? $"The params are not valid at {e.Path ?? "$"}.", e);
        }
    }

    private static JsonTypeInfo TypeInfo(Type type) => Options.GetTypeInfo(type);

    /// <summary>The serializer's own messages speak of C# types, so the cause is found again from the schema.</summary>
    private static string? Explain(string json, Type type)
    {
        var document = JsoncParser.Parse(json);
        if (document is not { Root: JsonObject given, Errors.Count: 0 })
        {
            return document.Errors is [var error, ..]
                ? $"The params are not valid JSON at offset {error.Span.Start}: {error.Message}"
                : "The params must be an object.";
        }

        return OpenRpc.FieldsOf(type).Select(field => given[field.Name] switch
        {
            null => field.IsRequired ? $"'{field.Name}' is required." : null,
            JsonNull when !field.IsRequired => null,
            var value => ValueValidator.Check(field.Schema, value).FirstOrDefault() is { } violation
                ? $"{(violation.Value == value ? "" : "Each item of ")}'{field.Name}' must be {violation.Expected}."
                : null,
        }).FirstOrDefault(message => message is not null);
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AddFolderParams))]
[JsonSerializable(typeof(AffectsParams))]
[JsonSerializable(typeof(AffectsResult))]
[JsonSerializable(typeof(CheckParams))]
[JsonSerializable(typeof(CheckResult))]
[JsonSerializable(typeof(ConfigChange))]
[JsonSerializable(typeof(CreateProfileParams))]
[JsonSerializable(typeof(DetectParams))]
[JsonSerializable(typeof(DetectResult))]
[JsonSerializable(typeof(DiffParams))]
[JsonSerializable(typeof(DiffResult))]
[JsonSerializable(typeof(EditorOptionsParams))]
[JsonSerializable(typeof(EditorOptionsResult))]
[JsonSerializable(typeof(EvaluateParams))]
[JsonSerializable(typeof(EvaluateResult))]
[JsonSerializable(typeof(ExportProfileParams))]
[JsonSerializable(typeof(ExportProfileResult))]
[JsonSerializable(typeof(FixParams))]
[JsonSerializable(typeof(FixResult))]
[JsonSerializable(typeof(FormatParams))]
[JsonSerializable(typeof(FormatResult))]
[JsonSerializable(typeof(GetParams))]
[JsonSerializable(typeof(GetResult))]
[JsonSerializable(typeof(GlobParams))]
[JsonSerializable(typeof(GlobResult))]
[JsonSerializable(typeof(ImportProfileParams))]
[JsonSerializable(typeof(InspectParams))]
[JsonSerializable(typeof(InspectResult))]
[JsonSerializable(typeof(ListParams))]
[JsonSerializable(typeof(ListResult))]
[JsonSerializable(typeof(Nothing))]
[JsonSerializable(typeof(ProblemsParams))]
[JsonSerializable(typeof(ProblemsResult))]
[JsonSerializable(typeof(ProfileParams))]
[JsonSerializable(typeof(ProfilesResult))]
[JsonSerializable(typeof(RemoveFolderParams))]
[JsonSerializable(typeof(RenameFolderParams))]
[JsonSerializable(typeof(ResolveParams))]
[JsonSerializable(typeof(ResolveResult))]
[JsonSerializable(typeof(SaveParams))]
[JsonSerializable(typeof(SetContextParams))]
[JsonSerializable(typeof(TopicsParams))]
[JsonSerializable(typeof(TrustListResult))]
[JsonSerializable(typeof(TrustParams))]
[JsonSerializable(typeof(TrustResult))]
[JsonSerializable(typeof(UpdateParams))]
[JsonSerializable(typeof(UpdateResult))]
[JsonSerializable(typeof(WorkspaceInfo))]
internal sealed partial class ProtocolTypes : JsonSerializerContext;
