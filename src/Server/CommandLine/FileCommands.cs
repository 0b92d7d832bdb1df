namespace Wsd.Server.CommandLine;

/// <summary>The commands that list, find, search and watch files.</summary>
internal static class FileCommands
{
    public static readonly string[] Names = [];

    public static Verb[] Create() => [];
}
