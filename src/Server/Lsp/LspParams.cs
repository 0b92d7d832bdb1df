using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Serialization;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Methods;

namespace Wsd.Server.Lsp;

/// <summary>Reads the params of LSP's own messages.</summary>
internal static class LspParams
{
    private static readonly Lazy<LspSerializer> Serializer = new(() => new());

    public static JsonValue ValueOf(string? json) =>
        JsoncParser.ParseExact(json ?? "{}")
        ?? throw new WsdException(ErrorCode.LimitExceeded, $"The params are nested deeper than the limit of {Limits.Nesting} levels.");

    /// <summary>As one of OmniSharp's types. Capabilities are left out, since it refuses some editors' spelling of them.</summary>
    public static T Read<T>(Message message)
    {
        try
        {
            var reader = new JsonTextReader(new StringReader(message.Params ?? "{}"))
            {
                DateParseHandling = DateParseHandling.None,
                MaxDepth = ProtocolJson.MaxDepth,
            };
            var parameters = JToken.Load(reader) as JObject ?? throw new JsonSerializationException("They must be an object.");
            parameters.Remove("capabilities");
            return parameters.ToObject<T>(Serializer.Value.JsonSerializer)!;
        }
        catch (Exception e)
        {
            // Its converters have no one way to fail.
            throw new WsdException(ErrorCode.InvalidParams, $"The params of {message.Method} are not valid: {e.Message}", e);
        }
    }
}
