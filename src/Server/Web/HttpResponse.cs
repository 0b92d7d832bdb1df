using System.Text;

namespace Wsd.Server.Web;

/// <summary>An answer after which the connection closes.</summary>
internal sealed record HttpResponse(string Status, string ContentType, byte[] Body)
{
    // The page's address holds the token, so it must reach neither a cache nor another site.
    private static readonly string[] Safeguards =
    [
        "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
        "Referrer-Policy: no-referrer",
        "Cache-Control: no-store",
        "X-Content-Type-Options: nosniff",
        "Cross-Origin-Opener-Policy: same-origin",
        "Cross-Origin-Resource-Policy: same-origin",
    ];

    public static HttpResponse Refusal(string status, string reason) => new(status, "text/plain", Encoding.UTF8.GetBytes(reason + "\n"));

    /// <summary>One of the page's files. They are part of the program, so no path leads to the disk.</summary>
    public static HttpResponse File(string name)
    {
        using var resource = typeof(HttpResponse).Assembly.GetManifestResourceStream($"web/{name}");
        if (resource is null)
        {
            return Refusal("404 Not Found", "The page has no such file.");
        }

        var body = new byte[resource.Length];
        resource.ReadExactly(body);
        return new(
            "200 OK", Path.GetExtension(name) switch { ".html" => "text/html", ".css" => "text/css", ".svg" => "image/svg+xml", _ => "text/javascript" }, body);
    }

    public static byte[] Head(string status, params string[] headers) =>
        Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\n{string.Join("\r\n", headers)}\r\n\r\n");

    public void Write(Stream output) =>
        output.Write(
        [
            .. Head(Status, [$"Content-Type: {ContentType}; charset=utf-8", $"Content-Length: {Body.Length}", "Connection: close", .. Safeguards]), .. Body,
        ]);
}
