using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

/// <summary>What to put in a file: bytes, or text that has yet to be encoded for it.</summary>
public abstract record Content
{
    public static Content Empty { get; } = new BinaryContent([]);

    /// <param name="old">What the file holds, or for an append its start.</param>
    internal abstract byte[] BytesFor(ResourceUri file, byte[] old, bool isAppended, FileContext context);
}

public sealed record BinaryContent(byte[] Bytes) : Content
{
    internal override byte[] BytesFor(ResourceUri file, byte[] old, bool isAppended, FileContext context) => Bytes;
}

/// <param name="Encoding">Without one, a file keeps its encoding and its byte order mark, and a new one gets what is configured.</param>
public sealed record TextContent(string Text, string? Encoding = null) : Content
{
    internal override byte[] BytesFor(ResourceUri file, byte[] old, bool isAppended, FileContext context)
    {
        var current = FileEncoding.Detect(old, Encoding ?? context.EncodingOf(file));

        // The text then comes from some other reading of the file: in an encoding that is not told, or with U+FFFD for bytes that were lost.
        if (!isAppended && (Encoding is null || Text.Contains('\uFFFD')) && current.Decode(old) is null)
        {
            throw Refusals.NotText(file, current.Id);
        }

        var wanted = Encoding is null || Encoding == current.Id ? current : FileEncoding.ForNewFile(Encoding);
        return (isAppended && old.Length > 0 ? wanted with { HasMark = false } : wanted).Encode(Text, Refusals.Show(file));
    }
}
