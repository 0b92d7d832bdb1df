using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;

namespace Wsd.Extensions.Manifests;

/// <summary>
/// The file of a <see cref="ManifestCache"/>: a checksum, the build that wrote it, and the extensions. It is not JSON,
/// because the point is to step over thousands of schemas and parse only those that are asked for.
/// </summary>
internal static class CacheFormat
{
    public const int MaxBytes = 256 * Limits.MiB;

    // Another build may read manifests differently, so the build is the format's version.
    private static byte[] Build => [.. typeof(CacheFormat).Module.ModuleVersionId.ToByteArray(), .. typeof(Contribution).Module.ModuleVersionId.ToByteArray()];

    /// <summary>A name for the cache of some extensions folders. Should two sets share one, they only evict each other.</summary>
    public static string NameFor(IEnumerable<string> folders) => $"{Checksum(Encoding.UTF8.GetBytes(string.Join('\0', folders)), from: 0):x8}.bin";

    /// <summary>The extensions by their folders. There are none if the bytes are damaged or from another build.</summary>
    public static Dictionary<string, StampedExtension> Read(byte[] bytes, Func<string, Package> packageIn)
    {
        var entries = new Dictionary<string, StampedExtension>();
        var build = Build;
        using var reader = new BinaryReader(new MemoryStream(bytes));
        if (bytes.Length < sizeof(uint) || reader.ReadUInt32() != Checksum(bytes, from: sizeof(uint)) || !reader.ReadBytes(build.Length).AsSpan().SequenceEqual(build))
        {
            return entries;
        }

        while (reader.BaseStream.Position < bytes.Length)
        {
            var (folder, id, version) = (reader.ReadString(), reader.ReadString(), reader.ReadString());
            var (manifestStamp, messagesStamp) = (reader.ReadInt64(), reader.ReadInt64());
            var (dependencies, defaults, languages) = (Parse(reader.ReadString()), Parse(reader.ReadString()), Parse(reader.ReadString()));
            var settings = new SettingDefinition[reader.ReadInt32()];
            for (var i = 0; i < settings.Length; i++)
            {
                var (key, length, start) = (reader.ReadString(), reader.ReadInt32(), (int)reader.BaseStream.Position);
                settings[i] = new(key, () => (JsonObject)Parse(Encoding.UTF8.GetString(bytes, start, length))) { ExtensionId = id };
                reader.BaseStream.Position += length;
            }

            var extension = new Contribution(id, folder, settings, (JsonObject)defaults, languages.AsList) { Package = packageIn(folder), Version = version, Dependencies = [.. dependencies.Strings] };
            entries[folder] = new(extension, manifestStamp, messagesStamp, IsCertain: true);
        }

        return entries;
    }

    public static byte[] Write(List<StampedExtension> entries)
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(0u);
        writer.Write(Build);
        foreach (var entry in entries)
        {
            writer.Write(Faithful(entry));
        }

        var bytes = stream.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(bytes, Checksum(bytes, from: sizeof(uint)));
        return bytes;
    }

    /// <summary>The bytes of one extension, or none if it would not read back the same, as with half a surrogate pair or a number past all range.</summary>
    private static byte[] Faithful(StampedExtension entry)
    {
        var (extension, stream, isFaithful) = (entry.Extension, new MemoryStream(), true);
        using var writer = new BinaryWriter(stream);
        Array.ForEach([extension.Folder, extension.ExtensionId, extension.Version], text => writer.Write(Checked(text)));
        writer.Write(entry.ManifestStamp);
        writer.Write(entry.MessagesStamp);
        writer.Write(Format(JsonArray.Of(extension.Dependencies.Select(id => new JsonString(id)))));
        writer.Write(Format(extension.Defaults));
        writer.Write(Format(new JsonArray(extension.Languages)));
        writer.Write(extension.Settings.Count);
        foreach (var setting in extension.Settings)
        {
            var schema = Encoding.UTF8.GetBytes(Format(setting.Schema));
            writer.Write(Checked(setting.Key));
            writer.Write(schema.Length);
            writer.Write(schema);
        }

        return isFaithful ? stream.ToArray() : [];

        string Checked(string text)
        {
            var back = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
            isFaithful &= back == text;
            return back;
        }

        string Format(JsonValue value)
        {
            var text = Checked($"{value}");
            isFaithful &= JsonValue.AreEqual(JsoncParser.ParseExact(text), value);
            return text;
        }
    }

    private static JsonValue Parse(string json) => JsoncParser.Parse(json).Root!;

    private static uint Checksum(byte[] bytes, int from)
    {
        var (sum, at) = (uint.MaxValue, from);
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
}
