using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Startup;

/// <summary>How a client was started: its flags and its environment. It means the same in the client's process and in the daemon.</summary>
internal sealed record Launch(ClientEnvironment Environment)
{
    public string? Workspace { get; init; }

    public string? UserData { get; init; }

    public string? State { get; init; }

    public string[] Extensions { get; init; } = [];

    public string? Profile { get; init; }

    public string? Os { get; init; }

    public bool Trust { get; init; }

    /// <summary>Each is <c>LOCAL=REMOTE</c>.</summary>
    public string[] Maps { get; init; } = [];

    /// <summary>The same as the options give, but without loading their library unless there is a file of them.</summary>
    public string StateFolder =>
        (string.IsNullOrEmpty(State) ? Environment["WSD_STATE_DIR"] : State) is { Length: > 0 } named ? Environment.FullPath(named)
        : PlatformFolders.Of(Environment) is var folders && !Path.Exists(folders.OptionsFile) ? folders.State
        : ReadOptions(new()).StateFolder;

    public Platform Platform => Os switch
    {
        null => Platforms.Current,
        "linux" => Platform.Linux,
        "mac" => Platform.Mac,
        "windows" => Platform.Windows,
        _ => throw new WsdException(ErrorCode.InvalidParams, $"--os must be linux, mac or windows, not '{Os}'."),
    };

    /// <summary>VS Code's name for the kind of remote that this is. A codespace is a container too, and either may be reached by SSH.</summary>
    public string? RemoteName =>
        Environment["CODESPACES"] == "true" ? "codespaces"
        : Environment["REMOTE_CONTAINERS"] == "true" || Environment["DEVCONTAINER"] == "true" || IsSet("REMOTE_CONTAINERS_IPC") ? "dev-container"
        : IsSet("SSH_CONNECTION") || IsSet("SSH_CLIENT") ? "ssh-remote"
        : IsSet("WSL_DISTRO_NAME") ? "wsl"
        : null;

    /// <summary>Reads flags without the parser's library. Null if there is anything else, which is then for that library to explain.</summary>
    public static Launch? Parse(ReadOnlySpan<string> flags, ClientEnvironment environment)
    {
        Launch? launch = new(environment);
        for (var i = 0; i < flags.Length && launch is not null; i++)
        {
            launch = flags[i].Split('=', 2) switch
            {
                ["--trust"] => launch with { Trust = true },
                ["--stdio"] => launch,
                [var name, var value] => launch.With(name, value),
                [var name] when i + 1 < flags.Length && !flags[i + 1].StartsWith('-') => launch.With(name, flags[++i]),
                _ => null,
            };
        }

        return launch;
    }

    /// <summary>What <see cref="Parse"/> reads.</summary>
    public List<string> ToFlags()
    {
        List<string> flags = Trust ? ["--trust"] : [];
        Add("--workspace", [Workspace]);
        Add("--user-data-dir", [UserData]);
        Add("--state-dir", [State]);
        Add("--extensions-dir", Extensions);
        Add("--profile", [Profile]);
        Add("--os", [Os]);
        Add("--map", Maps);
        return flags;

        void Add(string name, string?[] values)
        {
            foreach (var value in values)
            {
                if (value is not null)
                {
                    flags.Add(name + "=" + value);
                }
            }
        }
    }

    public ProgramOptions ReadOptions(Disk disk) => new(disk, Environment, new Dictionary<string, string?>
    {
        [ProgramOptions.UserDataKey] = UserData,
        [ProgramOptions.StateKey] = State,
        [ProgramOptions.ExtensionsKey] = string.Join(Path.PathSeparator, Extensions),
    });

    /// <summary>The workspace that <c>--workspace</c> names, if it is given.</summary>
    public OpenOptions? NamedWorkspace(Disk disk) => Workspace is null ? null : OpenOptions.Named(disk, UriOf(Workspace).LocalPath);

    /// <summary>A path or a <c>file:</c> URI on the command line.</summary>
    public ResourceUri UriOf(string path) => path.Length == 0 ? throw new WsdException(ErrorCode.InvalidParams, "A path must not be empty.")
        : path.StartsWith("file:/", StringComparison.Ordinal) ? ResourceUri.Parse(path)
        : ResourceUri.FromPath(Environment.FullPath(path));

    public OpenOptions Apply(OpenOptions workspace) => workspace with { Trust = Trust, Profile = Profile, Platform = Platform };

    public ClientState Client(string? remoteName) => new(Platform) { RemoteName = remoteName, Environment = Environment };

    private bool IsSet(string variable) => !string.IsNullOrEmpty(Environment[variable]);

    private Launch? With(string flag, string value) => flag switch
    {
        "--workspace" => this with { Workspace = value },
        "--user-data-dir" => this with { UserData = value },
        "--state-dir" => this with { State = value },
        "--extensions-dir" => this with { Extensions = [.. Extensions, value] },
        "--profile" => this with { Profile = value },
        "--os" => this with { Os = value },
        "--map" => this with { Maps = [.. Maps, value] },
        "--clientProcessId" => this,
        _ => null,
    };
}
