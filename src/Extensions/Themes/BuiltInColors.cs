using Wsd.Configuration.Jsonc;

namespace Wsd.Extensions.Themes;

/// <summary>The colours that VS Code itself declares. <c>Data/README.md</c> tells how their defaults are written.</summary>
internal static class BuiltInColors
{
    public static JsonObject Defaults { get; } = Read();

    private static JsonObject Read()
    {
        using var reader = new StreamReader(typeof(BuiltInColors).Assembly.GetManifestResourceStream("vscode-colors.json")!);
        return (JsonObject)JsoncParser.ParseExact(reader.ReadToEnd())!;
    }
}
