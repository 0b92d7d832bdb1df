using Microsoft.Extensions.Configuration;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Manifests;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Startup;

/// <summary>The program's own options. Lowest first: defaults, <c>options.json</c>, <c>WSD_*</c> variables, flags.</summary>
internal sealed class ProgramOptions
{
    public const string UserDataKey = "user_data_dir";
    public const string ExtensionsKey = "extensions_dir";
    public const string StateKey = "state_dir";

    private const string LogLevelKey = "log_level";

    private readonly Disk disk;
    private readonly PlatformFolders folders = PlatformFolders.Current;
    private readonly IConfigurationRoot values;

    /// <param name="flags">What the command line gave, by key.</param>
    public ProgramOptions(Disk disk, IDictionary<string, string?> flags)
    {
        this.disk = disk;
        var builder = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            [UserDataKey] = folders.Config,
            [ExtensionsKey] = Path.Join(folders.Data, "extensions"),
            [StateKey] = folders.State,
            [LogLevelKey] = "information",
        });
        if (SourceFile.Read(disk, Path.Join(folders.Config, "options.json")) is { Exists: true } file)
        {
            AddFile(builder, file);
        }

        values = builder.AddEnvironmentVariables("WSD_").AddInMemoryCollection(flags).Build();
    }

    public string UserDataFolder => LocalPath.Normalize(Get(UserDataKey));

    public string StateFolder => LocalPath.Normalize(Get(StateKey));

    /// <summary>Several are separated as the folders of <c>PATH</c> are.</summary>
    public string[] ExtensionsFolders => Array.ConvertAll(Get(ExtensionsKey).Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries), LocalPath.Normalize);

    public string LogLevel => Get(LogLevelKey);

    public Installation LoadInstallation() => Array.Exists(ExtensionsFolders, disk.IsFolder) ? LoadWithExtensions() : new(disk, UserDataFolder, StateFolder, []);

    private Installation LoadWithExtensions()
    {
        var extensions = new InstalledExtensions(disk, ExtensionsFolders);
        return new(disk, UserDataFolder, StateFolder, extensions.Contributions) { Problems = extensions.Problems };
    }

    /// <summary>The file is read as every other is, so that it may be saved in the same ways and its errors have a line.</summary>
    private static void AddFile(IConfigurationBuilder builder, SourceFile file)
    {
        string[] keys = [UserDataKey, ExtensionsKey, StateKey, LogLevelKey];
        var mistake = file.Problems is [var problem, ..] ? problem.ToString()
            : file.Root.Properties.FirstOrDefault(option => !keys.Contains(option.Name)) is { } unknown
                ? $"{file.At(unknown.NameSpan)}: '{unknown.Name}' is not an option. Use {Wording.OneOf(keys)}."
            : file.Root.Properties.FirstOrDefault(option => option.Value.AsString is not { } text || (option.Name != LogLevelKey && !Path.IsPathFullyQualified(text))) is { } wrong
                ? $"{file.At(wrong.Value.Span)}: '{wrong.Name}' must be {(wrong.Name == LogLevelKey ? "a string" : "an absolute path")}."
            : null;
        builder.AddInMemoryCollection(mistake is null
            ? file.Root.Properties.ToDictionary(option => option.Name, option => option.Value.AsString)
            : throw new WsdException(ErrorCode.SyntaxError, mistake));
    }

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
