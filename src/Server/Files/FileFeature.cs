using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

/// <summary>The file service's part of the protocol.</summary>
internal static class FileFeature
{
    public static Feature All { get; } = new([]);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Nothing))]
internal sealed partial class FileTypes : JsonSerializerContext;
