using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Daemon;

/// <summary>The daemon's part of the protocol.</summary>
internal static class DaemonFeature
{
    public static Feature All { get; } = new([]);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Nothing))]
internal sealed partial class DaemonTypes : JsonSerializerContext;
