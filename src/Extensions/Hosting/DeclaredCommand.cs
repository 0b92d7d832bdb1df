using Wsd.Configuration.Jsonc;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Extensions.Hosting;

/// <summary>An entry of a manifest's <c>contributes.commands</c>.</summary>
public sealed class DeclaredCommand(JsonValue entry)
{
    public string? Id => entry["command"]?.AsString;

    public string? Title => TextOf("title");

    public string? Category => TextOf("category");

    /// <summary>As in VS Code, one that does not parse is no condition.</summary>
    public WhenClause? Enablement
    {
        get
        {
            try
            {
                return entry["enablement"]?.AsString is { } text ? new(text) : null;
            }
            catch (WsdException)
            {
                return null;
            }
        }
    }

    /// <summary>A translated text is an object that also has the original.</summary>
    private string? TextOf(string name) => (entry[name]?["value"] ?? entry[name])?.AsString;
}
