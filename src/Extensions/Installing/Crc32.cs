namespace Wsd.Extensions.Installing;

/// <summary>The checksum of a ZIP entry. .NET's reader does not check it, and silently cuts an entry off at its declared size.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Table =
        [.. Enumerable.Range(0, 256).Select(entry => Enumerable.Range(0, 8).Aggregate((uint)entry, (bits, _) => (bits >> 1) ^ ((bits & 1) * Polynomial)))];

    /// <param name="sum">That of the bytes so far, or zero.</param>
    public static uint Append(uint sum, ReadOnlySpan<byte> bytes)
    {
        var state = ~sum;
        foreach (var next in bytes)
        {
            state = Table[(byte)(state ^ next)] ^ (state >> 8);
        }

        return ~state;
    }
}
