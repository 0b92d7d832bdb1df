namespace Wsd.Server.Lsp;

/// <summary>What carries a connection's messages. One thread reads and another writes, and both may wait for as long as the other side likes.</summary>
internal interface ITransport
{
    /// <summary>The frames, up to the end of the input.</summary>
    IEnumerable<Frame> ReadAll();

    byte[] Encode(string json);

    /// <exception cref="IOException">The other side has gone.</exception>
    void Write(byte[] encoded);

    /// <summary>Follows the last message.</summary>
    void Finish(int exitCode);
}

/// <summary>Messages with LSP's headers, on streams.</summary>
internal sealed class StreamTransport(FrameReader input, Stream output) : ITransport
{
    public StreamTransport(Stream input, Stream output)
        : this(new FrameReader(input), output)
    {
    }

    /// <summary>Gives the bytes that tell the other side of an exit code, if it wants to know.</summary>
    public Func<int, byte[]>? Farewell { get; init; }

    public IEnumerable<Frame> ReadAll() => input.ReadAll();

    public byte[] Encode(string json) => FrameWriter.Frame(json);

    public void Write(byte[] encoded)
    {
        output.Write(encoded);
        output.Flush();
    }

    public void Finish(int exitCode) => Write(Farewell?.Invoke(exitCode) ?? []);
}
