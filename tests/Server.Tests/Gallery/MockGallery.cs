using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Web;

namespace Wsd.Server.Tests.Gallery;

/// <param name="Sent">How much of the body is sent before the connection is closed, if not all.</param>
internal sealed record Answer(int Status, byte[] Body, string Header = "", int? Sent = null)
{
    public static Answer Json(object body, int status = 200) => new(status, JsonSerializer.SerializeToUtf8Bytes(body));
}

/// <summary>The part of Open VSX's API that <c>wsd</c> uses, on the loopback interface, and a desk that knows no other gallery.</summary>
internal sealed class MockGallery : IDisposable
{
    public const string Extensions = "home/.local/share/wsd/extensions";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Parcel[] parcels;

    /// <param name="parcels">Of each extension, the newest first.</param>
    public MockGallery(params Parcel[] parcels)
    {
        this.parcels = parcels;
        listener.Start();
        Desk.Environment["WSD_GALLERY_URL"] = Address;
        _ = AcceptAsync();
    }

    public Desk Desk { get; } = new();

    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Each changes one answer: the next whose path has its text, once those before it are used up.</summary>
    public ConcurrentQueue<(string Path, Func<Answer, Answer> Change)> Faults { get; } = [];

    /// <summary>All that the extensions folder holds, but for the lock.</summary>
    public string[] Folders =>
    [
        .. new DirectoryInfo(Desk.Tree[Extensions])
            .GetFileSystemInfos()
            .Select(entry => entry.Name)
            .Where(name => name != ".wsd-lock")
            .Order(StringComparer.Ordinal),
    ];

    private string Address => $"http://{listener.LocalEndpoint}/registry";

    public void Dispose()
    {
        listener.Dispose();
        Desk.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync();
            _ = Task.Factory.StartNew(() => Serve(client), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    private void Serve(TcpClient client)
    {
        using var stream = new NetworkStream(client.Client, ownsSocket: true);
        using var reader = new StreamReader(stream);
        var target = reader.ReadLine()!.Split(' ')[1];
        while (!string.IsNullOrEmpty(reader.ReadLine()))
        {
        }

        Requests.Enqueue(target);
        var answer = Route(new(new(Address), target));
        answer = Faults.TryPeek(out var fault) && target.Contains(fault.Path, StringComparison.Ordinal) && Faults.TryDequeue(out _)
            ? fault.Change(answer)
            : answer;
        stream.Write(Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {answer.Status} Mock\r\nConnection: close\r\nContent-Length: {answer.Body.Length}\r\n{$"{answer.Header}\r\n".TrimStart()}\r\n"));
        stream.Write(answer.Body.AsSpan(0, answer.Sent ?? answer.Body.Length));
    }

    private Answer Route(Uri url)
    {
        var query = HttpUtility.ParseQueryString(url.Query);
        return url.AbsolutePath.Split('/')[1..] switch
        {
            ["registry", "api", "v2", "-", "query"] when query["includeAllVersions"] == "true" => Page(parcels.Where(parcel =>
                $"acme.{parcel.Name}" == query["extensionId"] && parcel.Target == query["targetPlatform"]
                    && (query["extensionVersion"] ?? parcel.Version) == parcel.Version)),
            ["registry", "api", "-", "search"] =>
                Page(parcels.Where(parcel => parcel.Name.Contains(query["query"]!, StringComparison.Ordinal)).DistinctBy(parcel => parcel.Name)),
            ["registry", "file", var index, var type] => new(302, [], $"Location: /storage/{index}/{type}"),
            ["storage", var index, "vsix"] => new(200, parcels[Number(index)].Zip()),
            ["storage", var index, "sha256"] => new(200, Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(parcels[Number(index)].Zip())))),
            _ => Answer.Json(new { error = "Not found" }, 404),
        };

        Answer Page(IEnumerable<Parcel> found) =>
            Answer.Json(new { totalSize = found.Count(), extensions = found.Skip(Number(query["offset"]!)).Take(Number(query["size"]!)).Select(Describe) });

        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }

    private object Describe(Parcel parcel) => new
    {
        @namespace = "Acme",
        name = parcel.Name,
        version = parcel.Version,
        description = $"About {parcel.Name}",
        targetPlatform = parcel.Target,
        preRelease = parcel.IsPreRelease,
        engines = new { vscode = parcel.Engine },
        files = new { download = $"{Address}/file/{Array.IndexOf(parcels, parcel)}/vsix", sha256 = $"{Address}/file/{Array.IndexOf(parcels, parcel)}/sha256" },
    };
}
