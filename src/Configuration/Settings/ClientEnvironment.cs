using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Settings;

/// <summary>The variables, home folder and current folder of the process that a client was started as, which need not be this one.</summary>
public sealed class ClientEnvironment
{
    private readonly Dictionary<string, string>? variables;

    /// <param name="assignments">Each is <c>NAME=VALUE</c>.</param>
    public ClientEnvironment(string home, string currentFolder, IEnumerable<string> assignments)
    {
        (Home, CurrentFolder) = (home, currentFolder);
        variables = new(OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        foreach (var assignment in assignments)
        {
            if (assignment.Split('=', 2) is [var name, var value])
            {
                variables[name] = value;
            }
        }
    }

    private ClientEnvironment()
    {
    }

    /// <summary>That of this process.</summary>
    public static ClientEnvironment Own { get; } = new();

    public string Home => field ?? LocalPath.Home;

    public string CurrentFolder => field ?? Environment.CurrentDirectory;

    /// <summary>Null if they are this process's own.</summary>
    public IReadOnlyDictionary<string, string>? Variables => variables;

    public string? this[string name] => variables is null ? Environment.GetEnvironmentVariable(name) : variables.GetValueOrDefault(name);

    /// <summary>The absolute path that the client means by one that may be relative.</summary>
    public string FullPath(string path) => LocalPath.Normalize(Path.IsPathFullyQualified(path) ? path : Path.GetFullPath(path, CurrentFolder));
}
