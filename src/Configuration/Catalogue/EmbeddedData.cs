using System.Text;
using Wsd.Configuration.Jsonc;

namespace Wsd.Configuration.Catalogue;

/// <summary>The files of the Data folder.</summary>
internal static class EmbeddedData
{
    public static byte[] Bytes(string name)
    {
        using var stream = typeof(EmbeddedData).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static JsonValue Json(string name) => Parse(Bytes(name));

    public static JsonValue Parse(ReadOnlySpan<byte> json) => JsoncParser.Parse(Encoding.UTF8.GetString(json)).Root!;
}
