using System.Resources;
using Wsd.Configuration.Jsonc;

namespace Wsd.Extensions.Themes;

/// <summary>The colours that VS Code itself declares. <c>Data/README.md</c> tells how their defaults are written.</summary>
internal static class BuiltInColors
{
    public static JsonObject Defaults { get; } = (JsonObject)JsoncParser.ParseExact(new ResourceManager(typeof(BuiltInColors)).GetString(nameof(Defaults), null)!)!;
}
