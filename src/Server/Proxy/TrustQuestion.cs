using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Proxy.Relaying;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Proxy;

/// <summary>Asks the user whether to trust a workspace. A yes holds for what was named, whatever is open by then.</summary>
internal sealed class TrustQuestion(Workspace workspace)
{
    private const string Yes = "Trust";
    private const int WarningType = 2;

    private readonly ResourceUri[] named = PartsOf(workspace);

    // The server numbers its requests as it likes, and cannot guess this.
    private readonly JsonValue id = $"{Product.Name}-{Guid.NewGuid():N}";

    public static string Notice => $"The workspace is not trusted, so its settings are withheld from the server. {Wording.HowToTrust}";

    public string Key => Envelope.KeyOf(id);

    public string Request => JsonObject.Of(("jsonrpc", "2.0"), ("id", id), ("method", "window/showMessageRequest"), ("params", JsonObject.Of(
        ("type", WarningType),
        ("message", $"{Product.Name}: Trust {string.Join(", ", named.Select(uri => uri.LocalPath))}? Its settings can make language servers run programs, so they are withheld until you do."),
        ("actions", new JsonArray([JsonObject.Of(("title", Yes)), JsonObject.Of(("title", "Not now"))]))))).ToString();

    public static ResourceUri[] PartsOf(Workspace workspace) =>
        workspace.File is { } file ? [file] : [.. workspace.Folders.Select(folder => folder.Uri).Where(uri => uri.IsFile)];

    public void Hear(JsonValue? result, Session session)
    {
        foreach (var uri in result?["title"]?.AsString == Yes ? named : [])
        {
            TrustMethods.Grant.Invoke(new(session, CancellationToken.None), new TrustParams(uri));
        }
    }
}
