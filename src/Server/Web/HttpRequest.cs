using System.Text;

namespace Wsd.Server.Web;

/// <summary>The head of an HTTP/1.1 request. Nothing that is served here takes a body.</summary>
internal sealed record HttpRequest(string Method, string Path, string Query, ILookup<string, string> Headers)
{
    private const int MaxBytes = 32 * 1024;

    /// <summary>A header's value. That of a repeated one is a list, and so equal to nothing that is looked for.</summary>
    public string? this[string header] => Headers.Contains(header) ? string.Join(", ", Headers[header]) : null;

    /// <summary>Null for anything else. It reads no byte past the head, since a WebSocket may follow.</summary>
    public static HttpRequest? Read(Stream input)
    {
        var head = new StringBuilder();
        while (head is not [.., '\r', '\n', '\r', '\n'])
        {
            if (head.Length == MaxBytes || input.ReadByte() is not (>= 0 and var next))
            {
                return null;
            }

            head.Append((char)next);
        }

        var lines = head.ToString().Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        var headers = lines.Skip(1).Select(line => line.Split(':', 2)).ToList();
        return lines.FirstOrDefault()?.Split(' ') is [var method, ['/', ..] target, "HTTP/1.1"]
            && target.Split('?', 2) is [var path, .. var query] && headers.TrueForAll(header => header.Length == 2)
            ? new(method, path, string.Concat(query), headers.ToLookup(header => header[0], header => header[1].Trim(), StringComparer.OrdinalIgnoreCase))
            : null;
    }

    public string? Parameter(string name) => Query.Split('&').Select(pair => pair.Split('=', 2)).FirstOrDefault(pair => pair[0] == name)?.ElementAtOrDefault(1);
}
