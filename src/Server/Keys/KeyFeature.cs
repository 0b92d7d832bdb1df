using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Keys;

/// <summary>The part of the protocol that turns keystrokes into commands.</summary>
internal static class KeyFeature
{
    public static Feature All { get; } = new([KeyMethods.Resolve, KeyMethods.List]);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ListKeysParams))]
[JsonSerializable(typeof(ListKeysResult))]
[JsonSerializable(typeof(ResolveKeysParams))]
[JsonSerializable(typeof(ResolveKeysResult))]
internal sealed partial class KeyTypes : JsonSerializerContext;
