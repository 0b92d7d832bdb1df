using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Hosting;

internal static class HostFeature
{
    public static Feature All { get; } = new([HostRequests.Activate]);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Activation))]
internal sealed partial class HostTypes : JsonSerializerContext;
