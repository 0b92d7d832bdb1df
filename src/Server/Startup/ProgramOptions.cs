using System.Globalization;
using Microsoft.Extensions.Configuration;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Enablement;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Server.Startup;

/// <summary>The program's own options. Lowest first: defaults, <c>options.json</c>, <c>WSD_*</c> variables, flags.</summary>
internal sealed class ProgramOptions
{
    public const string UserDataKey = "user_data_dir";
    public const string ExtensionsKey = "extensions_dir";
    public const string StateKey = "state_dir";

    private const string LogLevelKey = "log_level";
    private const string DaemonIdleKey = "daemon_idle_seconds";
    private const string WorkspaceIdleKey = "workspace_idle_seconds";
    private const string GalleryKey = "gallery_url";
    private const string VariablePrefix = "WSD_";
    private const int MaxSeconds = 30 * 24 * 60 * 60;

    private static readonly string[] Keys = [UserDataKey, ExtensionsKey, StateKey, LogLevelKey, DaemonIdleKey, WorkspaceIdleKey, GalleryKey];

    private readonly Disk disk;
    private readonly ClientEnvironment environment;
    private readonly IConfigurationRoot values;

    /// <param name="flags">What the command line gave, by key.</param>
    public ProgramOptions(Disk disk, ClientEnvironment environment, IDictionary<string, string?> flags)
    {
        this.disk = disk;
        this.environment = environment;
        var folders = PlatformFolders.Of(environment);
        OptionsFile = folders.OptionsFile;
        var builder = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            [UserDataKey] = folders.Config,
            [ExtensionsKey] = Path.Join(folders.Data, "extensions"),
            [StateKey] = folders.State,
            [LogLevelKey] = "information",
            [DaemonIdleKey] = "900",
            [WorkspaceIdleKey] = "120",
            [GalleryKey] = "https://open-vsx.org",
        });
        if (SourceFile.Read(disk, OptionsFile) is { Exists: true } file)
        {
            AddFile(builder, file);
        }

        values = (environment == ClientEnvironment.Own ? builder.AddEnvironmentVariables(VariablePrefix) : AddVariables(builder, environment))
            .AddInMemoryCollection(flags).Build();
    }

    public string OptionsFile { get; }

    public string UserDataFolder => environment.FullPath(Get(UserDataKey));

    public string StateFolder => environment.FullPath(Get(StateKey));

    /// <summary>Several are separated as the folders of <c>PATH</c> are.</summary>
    public string[] ExtensionsFolders =>
        Array.ConvertAll(Get(ExtensionsKey).Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries), environment.FullPath);

    public string LogLevel => Get(LogLevelKey);

    /// <summary>How long a daemon that <c>connect</c> started outlasts its last client.</summary>
    public TimeSpan DaemonIdle => Seconds(DaemonIdleKey);

    /// <summary>How long a daemon keeps a workspace after its last client.</summary>
    public TimeSpan WorkspaceIdle => Seconds(WorkspaceIdleKey);

    /// <summary>The Open VSX registry that extensions are fetched from.</summary>
    public Uri GalleryAddress => Uri.TryCreate(Get(GalleryKey), UriKind.Absolute, out var url)
        && url is { Scheme: "https" or "http", UserInfo: "", Query: "", Fragment: "" }
        ? url
        : throw new WsdException(ErrorCode.InvalidParams, $"{GalleryKey} must be an http or https address, without a user or a query.");

    /// <summary>Is the same for all options whose <see cref="LoadInstallation"/> would use the same folders.</summary>
    public string InstallationStamp => string.Join('\0', [UserDataFolder, StateFolder, .. ExtensionsFolders]);

    public Installation LoadInstallation()
    {
        var folders = ExtensionsFolders;
        Func<Snapshot, Installation>? equip = null;

        // Until there is a folder, not even the library that reads extensions is loaded.
        return new(disk, UserDataFolder, StateFolder, [])
        {
            Equip = bare =>
            {
                Array.ForEach(folders, bare.Watch);
                return Array.Exists(folders, disk.IsFolder) ? (equip ??= EquipFrom(folders))(bare) : null;
            },
        };
    }

    private Func<Snapshot, Installation> EquipFrom(string[] folders) => new ExtensionRegistry(disk, folders, StateFolder).Equip;

    private static IConfigurationBuilder AddVariables(IConfigurationBuilder builder, ClientEnvironment environment) =>
        builder.AddInMemoryCollection(Keys.ToDictionary(key => key, key => environment[VariablePrefix + key.ToUpperInvariant()]));

    /// <summary>The file is read as every other is, so that it may be saved in the same ways and its errors have a line.</summary>
    private static void AddFile(IConfigurationBuilder builder, SourceFile file)
    {
        var mistake = file.Problems is [var problem, ..] ? problem.ToString()
            : file.Root.Properties.FirstOrDefault(option => !Keys.Contains(option.Name)) is { } unknown
                ? $"{file.At(unknown.NameSpan)}: '{unknown.Name}' is not an option. Use {Wording.OneOf(Keys)}."
            : file.Root.Properties.FirstOrDefault(option => Lacks(option) is not null) is { } wrong
                ? $"{file.At(wrong.Value.Span)}: '{wrong.Name}' must be {Lacks(wrong)}."
            : null;
        builder.AddInMemoryCollection(mistake is null
            ? file.Root.Properties.ToDictionary(option => option.Name, option => (string?)(option.Value.AsString ?? $"{option.Value}"))
            : throw new WsdException(ErrorCode.SyntaxError, mistake));
    }

    /// <summary>What an option's value would have to be, unless it is that.</summary>
    private static string? Lacks(JsonProperty option) => option.Name switch
    {
        LogLevelKey or GalleryKey => option.Value is JsonString ? null : "a string",
        DaemonIdleKey or WorkspaceIdleKey => option.Value is JsonNumber ? null : "a number",
        _ => option.Value.AsString is { } path && Path.IsPathFullyQualified(path) ? null : "an absolute path",
    };

    private TimeSpan Seconds(string key) => double.TryParse(Get(key), CultureInfo.InvariantCulture, out var seconds) && seconds is >= 0 and <= MaxSeconds
        ? TimeSpan.FromSeconds(seconds)
        : throw new WsdException(ErrorCode.InvalidParams, $"{key} must be a number from 0 to {MaxSeconds}, not '{Get(key)}'.");

    // A variable that is set but empty does not count.
    private string Get(string key)
    {
        var found = "";
        foreach (var provider in values.Providers)
        {
            found = provider.TryGet(key, out var value) && !string.IsNullOrEmpty(value) ? value : found;
        }

        return found;
    }
}
