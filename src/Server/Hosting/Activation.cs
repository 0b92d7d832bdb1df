using System.ComponentModel;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Hosting;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;

namespace Wsd.Server.Hosting;

/// <summary>How it went when an extension was started.</summary>
internal sealed record Activation(
    [property: Description("The extension's.")] string Version,
    [property: Description("The activation event.")] string Event,
    [property: Description("The APIs that it has touched and `wsd` lacks.")] IReadOnlyList<string> Unsupported,
    Engine? Runtime = null,
    [property: Description("How long it took to load and activate.")] double? Milliseconds = null,
    [property: Description("Why it has failed or crashed.")] string? Error = null)
{
    /// <summary>The latest of this version of an extension, in any process and workspace.</summary>
    public static Activation? Last(Installation installation, ExtensionCode code)
    {
        try
        {
            return CacheIn(installation).Read(NameOf(code)) is { Exists: true } file
                && ProtocolJson.ReadParams(file.Text, typeof(Activation)) is Activation last && last.Version == code.Version
                ? last
                : null;
        }
        catch (WsdException)
        {
            return null;
        }
    }

    public void Keep(Installation installation, ExtensionCode code) => CacheIn(installation).Keep(NameOf(code), ProtocolJson.Write(this));

    private static ScriptCache CacheIn(Installation installation) => new(installation, "activations");

    private static string NameOf(ExtensionCode code) => ScriptState.DigestOf(code.Id.ToLowerInvariant());
}
