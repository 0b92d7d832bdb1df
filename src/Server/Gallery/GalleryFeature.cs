using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Gallery;

/// <summary>The part of the protocol that installs extensions. It is the only one that uses the network.</summary>
internal static class GalleryFeature
{
    public static Feature All { get; } = new([GalleryMethods.Install, GalleryMethods.Uninstall, GalleryMethods.Search, SyncMethod.Sync]);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(GallerySearchParams))]
[JsonSerializable(typeof(GallerySearchResult))]
[JsonSerializable(typeof(InstallParams))]
[JsonSerializable(typeof(InstallResult))]
[JsonSerializable(typeof(SyncParams))]
[JsonSerializable(typeof(SyncResult))]
[JsonSerializable(typeof(UninstallParams))]
[JsonSerializable(typeof(UninstallResult))]
internal sealed partial class GalleryTypes : JsonSerializerContext;
