using System.Text;
using Wsd.FileSystem;
using Wsd.Server.Lsp;

namespace Wsd.Server.Scripts;

/// <summary>A message to a line. A script's messages start with a mark, since it and what it starts can print to the same pipe.</summary>
/// <param name="printed">Gets each line that is no message.</param>
internal sealed class LineTransport(Stream input, Stream output, Action<string> printed) : ITransport
{
    private const byte Mark = 0x1E;

    public IEnumerable<Frame> ReadAll()
    {
        var (buffer, line) = (new byte[64 * 1024], new MemoryStream());
        for (int length; (length = input.Read(buffer)) > 0;)
        {
            for (int start = 0, end; start < length; start = end + 1)
            {
                end = Array.IndexOf(buffer, (byte)'\n', start, length - start) is >= 0 and var found ? found : length;
                line.Write(buffer, start, line.Length > Limits.MessageBytes ? 0 : end - start);
                if (end < length)
                {
                    if (Take(line.ToArray()) is { } frame)
                    {
                        yield return frame;
                    }

                    line = new();
                }
            }
        }
    }

    public byte[] Encode(string json) => Encoding.UTF8.GetBytes(json + '\n');

    public void Write(byte[] encoded)
    {
        output.Write(encoded);
        output.Flush();
    }

    public void Finish(int exitCode) => output.Close();

    private Frame? Take(byte[] line)
    {
        var mark = Array.LastIndexOf(line, Mark);
        if (mark != 0)
        {
            printed(Encoding.UTF8.GetString(line, 0, mark < 0 ? line.Length : mark).TrimEnd('\r'));
        }

        return mark < 0 ? null : new(line.Length > Limits.MessageBytes ? FrameKind.TooLarge : FrameKind.Message, line[(mark + 1)..]);
    }
}
