using System.Numerics;
using System.Text;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Manifests;

/// <summary>
/// Where a <see cref="ManifestCache"/> is kept: a small index that every run reads, and after it each extension's settings,
/// which are read when they are asked for. Every part has a checksum, so a file that is damaged or replaced is only of no use.
/// </summary>
internal sealed class CacheFile(Disk disk, string path)
{
    private const int MaxBytes = 256 * Limits.MiB;
    private const int GuidLength = 16;

    // The index's length and checksum.
    private const int HeaderLength = sizeof(int) + sizeof(uint);

    // Another build may read manifests differently, so the build is the format's version.
    private static Guid Build => typeof(CacheFile).Module.ModuleVersionId;

    private static Guid ParserBuild => typeof(JsoncParser).Module.ModuleVersionId;

    /// <summary>A name for the cache of some extensions folders. Should two sets share one, they only evict each other.</summary>
    public static string NameFor(IEnumerable<string> folders) => $"{Checksum(Encoding.UTF8.GetBytes(string.Join('\0', folders))):x8}.bin";

    /// <summary>The extensions by their folders.</summary>
    public Dictionary<string, StampedExtension> Read()
    {
        var entries = new Dictionary<string, StampedExtension>();
        if (ReadRange(0, HeaderLength) is { } header
            && ReadPart(HeaderLength, BitConverter.ToInt32(header), BitConverter.ToUInt32(header, sizeof(int))) is { } index)
        {
            using var reader = new BinaryReader(new MemoryStream(index));
            var isOurs = new Guid(reader.ReadBytes(GuidLength)) == Build && new Guid(reader.ReadBytes(GuidLength)) == ParserBuild;
            for (var left = isOurs ? reader.ReadInt32() : 0; left > 0; left--)
            {
                var entry = ReadEntry(reader, HeaderLength + index.Length);
                entries[entry.Extension.Folder] = entry;
            }
        }

        return entries;
    }

    public void Write(List<StampedExtension> entries)
    {
        var kept = entries.FindAll(entry => ReadsBack(entry.Extension));
        var body = new MemoryStream();
        var index = Written(writer =>
        {
            writer.Write(Build.ToByteArray());
            writer.Write(ParserBuild.ToByteArray());
            writer.Write(kept.Count);
            kept.ForEach(entry => WriteEntry(writer, entry, body));
        });
        byte[] whole = [.. BitConverter.GetBytes(index.Length), .. BitConverter.GetBytes(Checksum(index)), .. index, .. body.ToArray()];
        try
        {
            disk.Update(path, MaxBytes, _ => whole);
        }
        catch (WsdException)
        {
            // A state folder that is read-only or full must not fail a question about settings.
        }
    }

    private static void WriteEntry(BinaryWriter index, StampedExtension entry, MemoryStream body)
    {
        var extension = entry.Extension;
        var settings = Written(writer => WriteSettings(writer, extension.Settings.All));
        WriteTexts(index, [extension.Folder, extension.ExtensionId, extension.Version, $"{extension.Defaults}", $"{new JsonArray(extension.Languages)}"]);
        WriteTexts(index, extension.Dependencies);
        WriteTexts(index, extension.Settings.Sections);
        index.Write(body.Position);
        index.Write(settings.Length);
        index.Write(Checksum(settings));
        index.Write(entry.ManifestStamp);
        index.Write(entry.MessagesStamp);
        body.Write(settings);
    }

    private StampedExtension ReadEntry(BinaryReader index, long bodyStart)
    {
        var (texts, dependencies, sections) = (ReadTexts(index), ReadTexts(index), ReadTexts(index));
        var (folder, id, version, defaults, languages) = (texts[0], texts[1], texts[2], texts[3], texts[4]);
        var (start, length, checksum) = (bodyStart + index.ReadInt64(), index.ReadInt32(), index.ReadUInt32());
        var package = Package.In(disk, folder);
        var settings = new DeclaredSettings(sections, () =>
            length == 0 ? [] : ReadPart(start, length, checksum) is { } part ? ReadSettings(part, id) : Manifest.ReadSettings(id, package.Localized));
        var extension = new Contribution(id, folder, settings, (JsonObject)Parse(defaults), Parse(languages).AsList)
        {
            Package = package,
            Version = version,
            Dependencies = dependencies,
        };
        return new(extension, index.ReadInt64(), index.ReadInt64(), IsCertain: true);
    }

    private static void WriteSettings(BinaryWriter writer, IReadOnlyList<SettingDefinition> settings)
    {
        foreach (var setting in settings)
        {
            var schema = Encoding.UTF8.GetBytes($"{setting.Schema}");
            writer.Write(setting.Key);
            writer.Write(schema.Length);
            writer.Write(schema);
        }
    }

    private static List<SettingDefinition> ReadSettings(byte[] part, string id)
    {
        var settings = new List<SettingDefinition>();
        using var reader = new BinaryReader(new MemoryStream(part));
        while (reader.BaseStream.Position < part.Length)
        {
            var (key, length, start) = (reader.ReadString(), reader.ReadInt32(), (int)reader.BaseStream.Position);
            settings.Add(new(key, () => (JsonObject)Parse(Encoding.UTF8.GetString(part, start, length))) { ExtensionId = id });
            reader.BaseStream.Position += length;
        }

        return settings;
    }

    private static void WriteTexts(BinaryWriter writer, IReadOnlyList<string> texts)
    {
        writer.Write(texts.Count);
        foreach (var text in texts)
        {
            writer.Write(text);
        }
    }

    private static string[] ReadTexts(BinaryReader reader)
    {
        var texts = new string[reader.ReadInt32()];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = reader.ReadString();
        }

        return texts;
    }

    /// <summary>Half a surrogate pair or a number past all range would come back as something else.</summary>
    private static bool ReadsBack(Contribution extension)
    {
        string[] texts =
            [extension.Folder, extension.ExtensionId, extension.Version, .. extension.Dependencies, .. extension.Settings.All.Select(setting => setting.Key)];
        JsonValue[] values = [extension.Defaults, new JsonArray(extension.Languages), .. extension.Settings.All.Select(setting => setting.Schema)];
        return Array.TrueForAll(texts, text => Stored(text) == text)
            && Array.TrueForAll(values, value => JsonValue.AreEqual(JsoncParser.ParseExact(Stored($"{value}")), value));

        static string Stored(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    private static byte[] Written(Action<BinaryWriter> write)
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    private static JsonValue Parse(string json) => JsoncParser.Parse(json).Root!;

    private static uint Checksum(byte[] bytes)
    {
        var (sum, at) = (uint.MaxValue, 0);
        for (; at + sizeof(ulong) <= bytes.Length; at += sizeof(ulong))
        {
            sum = BitOperations.Crc32C(sum, BitConverter.ToUInt64(bytes, at));
        }

        for (; at < bytes.Length; at++)
        {
            sum = BitOperations.Crc32C(sum, bytes[at]);
        }

        return sum;
    }

    private byte[]? ReadPart(long start, int length, uint checksum) =>
        length is > 0 and <= MaxBytes && ReadRange(start, length) is { } part && Checksum(part) == checksum ? part : null;

    private byte[]? ReadRange(long start, int length)
    {
        try
        {
            return Disk.ReadRange(path, start, length) is { } bytes && bytes.Length == length ? bytes : null;
        }
        catch (WsdException)
        {
            return null;
        }
    }
}
