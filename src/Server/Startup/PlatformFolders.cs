using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Startup;

/// <summary>Where a platform expects a program to keep its files.</summary>
internal sealed record PlatformFolders(string Config, string Data, string State)
{
    public string OptionsFile => Path.Join(Config, "options.json");

    public static PlatformFolders Of(ClientEnvironment environment) => Of(Platforms.Current, environment.Home, name => environment[name]);

    public static PlatformFolders Of(Platform platform, string home, Func<string, string?> environment)
    {
        var separator = platform.Separator().ToString();
        return platform switch
        {
            Platform.Windows => new(Under("APPDATA", @"AppData\Roaming"), Under("LOCALAPPDATA", @"AppData\Local"), Under("LOCALAPPDATA", @"AppData\Local")),
            Platform.Mac =>
                new(Under(null, "Library/Application Support"), Under(null, "Library/Application Support"), Under(null, "Library/Application Support")),
            _ => new(Under("XDG_CONFIG_HOME", ".config"), Under("XDG_DATA_HOME", ".local/share"), Under("XDG_STATE_HOME", ".local/state")),
        };

        // A relative path would lead into whichever repository is the current folder.
        string Under(string? variable, string inHome) =>
            (variable is not null && environment(variable) is (['/', ..] or [_, ':', '\\', ..] or ['\\', '\\', ..]) and var set
                ? set
                : home + separator + inHome)
            + separator
            + Product.Name;
    }
}
