namespace Wsd.Server.Startup;

internal static class Product
{
    public const string Name = "wsd";

    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(fieldCount: 3);

    /// <summary>What starts this program again.</summary>
    public static string[] Command => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(Product).Assembly.Location]
        : [Environment.ProcessPath!];

    /// <summary>The version, and what tells two builds of it apart.</summary>
    public static string Build => Version + "+" + typeof(Product).Module.ModuleVersionId.ToString("N")[..8];
}
