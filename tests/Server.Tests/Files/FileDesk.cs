using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wsd.Server.Tests.Files;

/// <summary>One server for the tests of a class, with a client that serves the scheme <c>served</c> and answers while it waits.</summary>
public sealed class FileDesk : IDisposable
{
    private const string Configured = """
        {
          "files.readonlyInclude": {"**/locked/**": true, "**/*.lock": true}, "files.readonlyExclude": {"**/open.lock": true},
          "files.exclude": {"**/*.js": {"when": "$(basename).ts"}}, "[bat]": {"files.encoding": "cp850"}
        }
        """;

    private readonly Desk desk = new((Settings, Configured));
    private int folders;

    public FileDesk()
    {
        Tree.Folder("served");
        Client = desk.ServeWith(new { rootUri = Tree.Uri("ws"), capabilities = new { workspace = new { applyEdit = true }, general = new { positionEncodings = new[] { "utf-8" } } } });
        Ask("registerProvider", new { scheme = "served", capabilities = new[] { "write" } });
    }

    public Tree Tree => desk.Tree;

    internal Client Client { get; }

    /// <summary>A folder that no other test uses, as a maker of the URIs in it.</summary>
    public Func<string, string> NewFolder(string scheme)
    {
        var root = scheme == "file" ? Tree.Uri($"ws/t{++folders}") : $"{scheme}:/t{++folders}";
        Ask("mkdir", new { uri = root });
        return path => path.Length == 0 ? root : $"{root}/{path}";
    }

    public JsonNode Ask(string method, object parameters)
    {
        var reply = Exchange(method, parameters);
        Assert.True(reply["error"] is null, reply["error"]?.ToJsonString());
        return reply["result"]!;
    }

    /// <summary>Expects a request to be refused, in the same words with <c>dryRun</c> and without, and gives them.</summary>
    public string Refused(string code, string method, object parameters)
    {
        var dry = JsonSerializer.SerializeToNode(parameters)!;
        dry["dryRun"] = true;
        var (foreseen, error) = (Exchange(method, dry)["error"], Exchange(method, parameters)["error"]);
        Assert.True(code == (string?)error?["data"]?["code"], $"Expected {code}, got {error?.ToJsonString()}");
        AssertJson(error!.ToJsonString(), foreseen);
        return (string)error["message"]!;
    }

    public void Write(string uri, string text) => Ask("write", new { uri, text });

    public string? Read(string uri) => (string?)Ask("read", new { uri })["text"];

    public string Names(object list) => string.Join(' ', Ask("list", list)["entries"]!.AsArray().Select(entry => (string?)entry!["name"]));

    public JsonObject NextRequest(string method) => Client.Next(message => (string?)message["method"] == method);

    public void Answer(JsonNode request, object? result, object? error = null) => Client.SendRaw(Client.Frame(
        JsonSerializer.Serialize<object>(
            error is null ? new { jsonrpc = "2.0", id = request["id"], result } : new { jsonrpc = "2.0", id = request["id"], error })));

    public void Dispose()
    {
        Client.Dispose();
        desk.Dispose();
    }

    private static object Describe(string path) => new FileInfo(path) is { Exists: true } file
        ? new { name = file.Name, type = "file", size = file.Length, mtime = (file.LastWriteTimeUtc - DateTime.UnixEpoch).TotalMilliseconds }
        : new { name = Path.GetFileName(path), type = "folder" };

    private JsonObject Exchange(string method, object parameters)
    {
        var id = Client.Send(method.Contains('/') ? method : "wsd/files/" + method, parameters);
        while (true)
        {
            var message = Client.Next(each =>
                (string?)each["method"] is { } name ? name.StartsWith("wsd/provider/", StringComparison.Ordinal) : (int?)each["id"] == id);
            if (message["method"] is null)
            {
                return message;
            }

            Serve(message);
        }
    }

    private void Serve(JsonObject request)
    {
        var (method, p) = (((string)request["method"]!)["wsd/provider/".Length..], request["params"]!);
        var path = PathOf(p["uri"] ?? p["source"]!);
        if (method is not ("write" or "mkdir") && !Path.Exists(path))
        {
            Answer(request, null, new { code = -32803, message = "No such thing.", data = new { code = "FileNotFound" } });
            return;
        }

        Action? change = method switch
        {
            "write" => () => File.WriteAllBytes(path, Convert.FromBase64String((string)p["base64"]!)),
            "mkdir" => () => Directory.CreateDirectory(path),
            "rename" => () => Directory.Move(path, PathOf(p["target"]!)),
            "delete" => () => Tree.Run(".", "rm", "-r", path),
            _ => null,
        };
        change?.Invoke();
        Answer(request, method switch
        {
            "stat" => Describe(path),
            "list" => new { entries = Directory.GetFileSystemEntries(path).Select(Describe) },
            "read" => new { base64 = File.ReadAllBytes(path) },
            _ => null,
        });

        string PathOf(JsonNode uri) => Tree["served" + Uri.UnescapeDataString(((string)uri!)["served:".Length..])];
    }
}

[CollectionDefinition(nameof(FileDesk))]
public sealed class SharedFileDesk : ICollectionFixture<FileDesk>;
