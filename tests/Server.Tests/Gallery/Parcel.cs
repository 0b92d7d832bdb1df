using System.IO.Compression;
using System.Text.Json;

namespace Wsd.Server.Tests.Gallery;

internal sealed record Item(string Name, string Text = "", int Mode = 0);

/// <summary>One version of an extension of the publisher <c>acme</c>.</summary>
internal sealed record Parcel(string Name, string Version = "1.0.0")
{
    public string Engine { get; init; } = "^1.90.0";

    public string Target { get; init; } = "universal";

    public bool IsPreRelease { get; init; }

    public string[] Needs { get; init; } = [];

    public string[] Pack { get; init; } = [];

    public Item[] Items { get; init; } = [];

    /// <summary>Its <c>.vsix</c>, which is the same every time.</summary>
    public byte[] Zip()
    {
        var manifest = JsonSerializer.Serialize(
            new { publisher = "Acme", name = Name, version = Version, engines = new { vscode = Engine }, extensionDependencies = Needs, extensionPack = Pack });
        var description = $"""<PackageManifest><Metadata><Identity Id="{Name}" TargetPlatform="{Target}"/></Metadata></PackageManifest>""";
        return Zip([new("extension.vsixmanifest", description), new("extension/package.json", manifest), .. Items]);
    }

    public static byte[] Zip(IEnumerable<Item> items)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var item in items)
            {
                var entry = archive.CreateEntry(item.Name, item.Text.Length == 0 ? CompressionLevel.NoCompression : CompressionLevel.Fastest);
                (entry.ExternalAttributes, entry.LastWriteTime) = (item.Mode << 16, new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero));
                using var writer = new StreamWriter(entry.Open());
                writer.Write(item.Text);
            }
        }

        return bytes.ToArray();
    }
}
