using System.ComponentModel;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal enum ContentForm
{
    Text,
    Base64,
}

internal sealed record ReadFileParams(
    ResourceUri Uri,
    [property: Description("Without it, a whole file comes as text if it is text and decodes cleanly, and all else as base64.")] ContentForm? As = null,
    [property: Description("Reads text in this value of `files.encoding`, whatever the file or the settings say.")] string? Encoding = null,
    [property: Description("Where a range starts, in bytes.")] long? Offset = null,
    [property: Description("The most bytes to read. A range of text ends before a character that it would cut.")] int? Length = null);

internal sealed record ReadFileResult(
    [property: Description("How many bytes were read, a byte order mark included.")] int Length,
    [property: Description("That of the whole file, in bytes.")] long Size,
    [property: Description("Without the byte order mark, and with line ends as they are.")] string? Text = null,
    [property: Description("What `text` was decoded from.")] string? Encoding = null,
    [property: Description("Present in place of `text`.")] byte[]? Base64 = null,
    [property: Description(FileField.Mtime)] long? Mtime = null,
    [property: Description(FileField.Etag + " A range has none.")] string? Etag = null);

/// <summary>A file's content. Text that has lost anything in decoding is never given out, so none can be written back.</summary>
internal static class ReadMethod
{
    private const int LongestCharacter = 4;

    public static readonly AsyncMethod<ReadFileParams, ReadFileResult> Read = new(
        "wsd/files/read", "Reads a file, or a range of it, as text or bytes.", async (call, p) =>
    {
        if (p.Offset < 0 || p.Length < 0)
        {
            throw new WsdException(ErrorCode.InvalidParams, "'offset' and 'length' must be at least 0.");
        }

        var files = new CallFiles(call);
        var provider = files.Reach(p.Uri);
        var stat = Refusals.RequireRegular(p.Uri, await provider.RequireAsync(p.Uri, call.Cancellation));
        var (offset, length, isWhole) = (p.Offset ?? 0, p.Length ?? int.MaxValue, p is { Offset: null, Length: null });
        if (Math.Min(length, stat.Size - offset) > Reading.MaxBytes)
        {
            throw Refusals.Of(
                ErrorCode.LimitExceeded, p.Uri, $"one read is limited to {Reading.MaxBytes / Limits.MiB} MiB. Read it in ranges, with 'offset' and 'length'");
        }

        var bytes = await (isWhole
            ? provider.ReadWholeAsync(p.Uri, Reading.MaxBytes, call.Cancellation)
            : provider.ReadAsync(p.Uri, offset, Math.Min(length, Reading.MaxBytes), call.Cancellation));
        var raw = new ReadFileResult(
            bytes.Length,
            isWhole ? bytes.Length : stat.Size,
            Base64: bytes,
            Mtime: stat.Modified?.ToUnixTimeMilliseconds(),
            Etag: isWhole ? Reading.EtagOf(bytes) : null);
        var form = p.As ?? (p.Encoding is not null ? ContentForm.Text : isWhole ? null : ContentForm.Base64);
        if (form == ContentForm.Base64)
        {
            return raw;
        }

        var start = isWhole ? bytes : await provider.ReadAsync(p.Uri, 0, FileEncoding.SampleBytes, call.Cancellation);
        var encoding = p.Encoding is null ? FileEncoding.Detect(start, files.EncodingOf(p.Uri)) : FileEncoding.Assume(start, p.Encoding);
        return (form is null && encoding.SeemsBinary(start) ? null : AsText(raw, encoding, offset)) switch
        {
            { } decoded when FitsInMessage(decoded.Text!) => decoded,
            _ when form is null => raw,
            null => throw Refusals.NotText(p.Uri, encoding.Id),
            _ => throw Refusals.Of(
                ErrorCode.LimitExceeded,
                p.Uri,
                $"as text, this would pass the limit of {Limits.MessageBytes / Limits.MiB} MiB for a message. Read it in ranges"),
        };
    });

    private static ReadFileResult? AsText(ReadFileResult raw, FileEncoding encoding, long offset)
    {
        var mayBeCut = offset + raw.Length < raw.Size && raw.Length > 0;
        for (var length = raw.Length; length >= (mayBeCut ? Math.Max(1, raw.Length - LongestCharacter + 1) : raw.Length); length--)
        {
            var bytes = raw.Base64.AsSpan(0, length);
            if ((offset == 0 ? encoding.Decode(bytes) : encoding.DecodePart(bytes)) is { } text)
            {
                return raw with { Length = length, Text = text, Encoding = encoding.Id, Base64 = null };
            }
        }

        return null;
    }

    // JSON spells some characters in six bytes.
    private static bool FitsInMessage(string text)
    {
        const int Room = Limits.MessageBytes - Limits.MiB;
        return text.Length <= Room / 6 || text.Sum(c =>
            c is '"' or '\\' or '\n' or '\r' or '\t' ? 2
            : char.IsSurrogate(c) || ProtocolJson.Options.Encoder!.WillEncode(c) ? 6
            : new System.Text.Rune(c).Utf8SequenceLength) <= Room;
    }
}
