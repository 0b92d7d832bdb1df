using Wsd.Configuration.Settings;

namespace Wsd.Server.Processes;

/// <summary>Finds a program as a shell does. .NET would look in the current folder first, which is the workspace.</summary>
internal static class ProgramSearch
{
    private const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    public static bool IsPath(string name) => Path.GetFileName(name) != name;

    public static string? Find(string name, ClientEnvironment environment)
    {
        string[] endings = !OperatingSystem.IsWindows() || Path.HasExtension(name) ? [""] : ListIn(environment["PATHEXT"]);
        var places = IsPath(name) ? [name] : ListIn(environment["PATH"]).Select(folder => Path.Join(folder, name));
        return places.SelectMany(place => endings.Select(ending => environment.FullPath(place + ending))).FirstOrDefault(CanRun);
    }

    private static string[] ListIn(string? variable) => (variable ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    private static bool CanRun(string path)
    {
        try
        {
            return File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A link that leads nowhere.
            return false;
        }
    }
}
