using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Registry;

/// <summary>The part of the protocol that tells which extensions there are, and switches them on and off.</summary>
internal static class RegistryFeature
{
    public static Feature All { get; } = new(
    [
        ExtensionMethods.List, ExtensionMethods.Info, EnablementMethods.Enable, EnablementMethods.Disable, EnablementMethods.Why, MenuMethod.List,
    ])
    {
        Notifications = [ExtensionMethods.DidChange],
    };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ExtensionDetails))]
[JsonSerializable(typeof(ExtensionParams))]
[JsonSerializable(typeof(ExtensionsChange))]
[JsonSerializable(typeof(ListExtensionsResult))]
[JsonSerializable(typeof(ListMenuParams))]
[JsonSerializable(typeof(ListMenuResult))]
[JsonSerializable(typeof(SwitchExtensionParams))]
[JsonSerializable(typeof(SwitchExtensionResult))]
[JsonSerializable(typeof(WhyResult))]
internal sealed partial class RegistryTypes : JsonSerializerContext;
