using System.Globalization;
using System.Net;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;

namespace Wsd.Extensions.Installing;

/// <summary>Takes the body of a response, piece by piece.</summary>
/// <param name="offset">Zero again when a transfer starts over.</param>
/// <param name="length">That of the whole body, if the server tells it.</param>
internal delegate void Receiver(ReadOnlySpan<byte> piece, long offset, long? length);

/// <summary>HTTP requests that are bounded in size and in silence, and tried again when the failure may pass.</summary>
internal sealed class Transfers(Uri gallery, TimeProvider time, Report report) : IDisposable
{
    private const int Attempts = 4;

    // Open VSX's rate limiter says it in a header of its own.
    private const string RateLimitHeader = "X-Rate-Limit-Retry-After-Seconds";

    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(60);

    // It follows redirects, but never from https to http.
    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AutomaticDecompression = DecompressionMethods.All,
        MaxAutomaticRedirections = 10,
        UseProxy = !gallery.IsLoopback,
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { { "User-Agent", "wsd" } },
    };

    public async Task<byte[]> ReadAsync(Uri url, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await FetchAsync(url, Limits.ConfigurationFileBytes, (piece, offset, _) =>
        {
            body.SetLength(offset);
            body.Write(piece);
        }, cancellation);
        return body.ToArray();
    }

    public async Task FetchAsync(Uri url, int maxBytes, Receiver receive, CancellationToken cancellation)
    {
        for (var attempt = 1; await TryAsync(url, maxBytes, receive, cancellation) is { } failure; attempt++)
        {
            var pause = failure.Pause ?? (FirstPause * (1 << (attempt - 1)));
            if (!failure.MayPass || attempt == Attempts || pause > LongestPause)
            {
                var advice = pause > LongestPause ? $" Try again in {pause.TotalSeconds:0} seconds." : "";
                throw new WsdException(ErrorCode.GalleryFailed, $"{url.GetLeftPart(UriPartial.Path)}: {failure.Cause.TrimEnd('.')}.{advice}");
            }

            report($"Trying again in {pause.TotalSeconds:0.#} s: {failure.Cause}");
            await Task.Delay(pause, time, cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<Failure?> TryAsync(Uri url, int maxBytes, Receiver receive, CancellationToken cancellation)
    {
        using var silence = new CancellationTokenSource(Silence, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, silence.Token);
        try
        {
            using var response = await http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, either.Token);
            await using var body = await response.Content.ReadAsStreamAsync(either.Token);
            var (buffer, offset, length) = (new byte[128 * 1024], 0L, response.Content.Headers.ContentLength);
            if (response.StatusCode != HttpStatusCode.OK)
            {
                return Explain(
                    response,
                    System.Text.Encoding.UTF8.GetString(
                        buffer, 0, await body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, either.Token)));
            }

            receive([], 0, length);
            while (await body.ReadAsync(buffer, either.Token) is > 0 and var read)
            {
                if (Math.Max(length ?? 0, offset + read) > maxBytes)
                {
                    throw new WsdException(
                        ErrorCode.LimitExceeded, $"{url.GetLeftPart(UriPartial.Path)}: the answer is larger than the limit of {maxBytes / Limits.MiB} MiB.");
                }

                receive(buffer.AsSpan(0, read), offset, length);
                offset += read;
                silence.CancelAfter(Silence);
            }

            return null;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new($"the gallery was silent for {Silence.TotalSeconds} seconds", MayPass: true);
        }
        catch (HttpRequestException e) when (e.HttpRequestError is HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError
            or HttpRequestError.SecureConnectionError or HttpRequestError.ProxyTunnelError)
        {
            return new($"the gallery cannot be reached: {e.GetBaseException().Message}", MayPass: false);
        }
        catch (Exception e) when (e is HttpRequestException or IOException or InvalidDataException)
        {
            return new($"the transfer broke off: {e.GetBaseException().Message}", MayPass: true);
        }
    }

    private Failure Explain(HttpResponseMessage response, string body)
    {
        var (status, retry) = ((int)response.StatusCode, response.Headers.RetryAfter);
        var pause = retry?.Delta ?? (retry?.Date - time.GetUtcNow())
            ?? (response.Headers.TryGetValues(RateLimitHeader, out var values) && int.TryParse(values.First(), CultureInfo.InvariantCulture, out var seconds)
                ? TimeSpan.FromSeconds(seconds)
                : null);
        var detail = status is >= 300 and < 400
            ? "it redirects too often, or away from https"
            : JsoncParser.ParseExact(body)?["error"]?.AsString ?? response.ReasonPhrase;
        return new(
            $"the gallery answered {status}: {detail}",
            MayPass: status is 408 or 429 or 500 or 502 or 503 or 504,
            pause < TimeSpan.Zero ? TimeSpan.Zero : pause);
    }

    /// <param name="Pause">How long the server asks to be left alone.</param>
    private sealed record Failure(string Cause, bool MayPass, TimeSpan? Pause = null);
}
