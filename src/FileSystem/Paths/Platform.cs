namespace Wsd.FileSystem.Paths;

public enum Platform
{
    Linux,
    Mac,
    Windows,
}

/// <summary>What differs between the platforms' paths.</summary>
public static class Platforms
{
    public static Platform Current =>
        OperatingSystem.IsWindows() ? Platform.Windows : OperatingSystem.IsMacOS() ? Platform.Mac : Platform.Linux;

    public static char Separator(this Platform platform) => platform == Platform.Windows ? '\\' : '/';

    public static StringComparison PathComparison(this Platform platform) =>
        platform == Platform.Linux ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
}
