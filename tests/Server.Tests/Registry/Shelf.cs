namespace Wsd.Server.Tests.Registry;

/// <summary>Small extensions of the publisher <c>acme</c>, in the default extensions folder.</summary>
internal static class Shelf
{
    public const string Folder = "home/.local/share/wsd/extensions";

    /// <summary>Has the setting <c>NAME.size</c>, which is 1.</summary>
    public static (string Path, string Text) Extension(
        string name, string more = "", string contributes = "", string folder = Folder, string version = "1.0.0") => (
        $"{folder}/acme.{name}-{version}/package.json",
        $$"""{"publisher": "acme", "name": "{{name}}", "version": "{{version}}", {{more}} "contributes": { {{contributes}} "configuration": {"properties": {"{{name}}.size": {"default": 1} } } } }""");
}
