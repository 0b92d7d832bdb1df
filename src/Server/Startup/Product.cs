namespace Wsd.Server.Startup;

internal static class Product
{
    public const string Name = "wsd";

    public static string Version => typeof(Product).Assembly.GetName().Version!.ToString(fieldCount: 3);
}
