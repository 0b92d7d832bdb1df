using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Paths;
using Wsd.Server.Daemon;
using Wsd.Server.Methods;
using Wsd.Server.Processes;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Doctor;

/// <summary>Looks at all that <c>wsd</c> stands on, and changes none of it.</summary>
/// <param name="options">May refuse, as may <paramref name="session"/>. That is a finding like any other.</param>
internal sealed class Examination(Func<ProgramOptions> options, Func<Session> session)
{
    private const string OtherState = "Mend its permissions, or name another folder with --state-dir or WSD_STATE_DIR.";

    private readonly List<(string Name, Verdict Verdict)> verdicts = [];

    public List<(string Name, Verdict Verdict)> Run()
    {
        if (!Check("options", Options, "Correct or remove the option, in that file or in its WSD_ variable."))
        {
            return verdicts;
        }

        Check("state", State, OtherState);
        Check("daemon", Daemon, "Run 'wsd stop', or end its process. The next 'wsd connect' starts another.");
        Check("git", Git, "Mend PATH.");
        if (!Check("workspace", Workspace, "Name one that exists with --workspace or --profile."))
        {
            return verdicts;
        }

        Check("settings", Settings, "Make the file readable.");
        if (OperatingSystem.IsLinux())
        {
            const string Unknown = "Mount /proc, without which the limits cannot be read.";
            Check(
                "inotify watches",
                () => WatchLimits.Watches(session().View.Snapshot.Workspace.Folders.Where(folder => folder.Uri.IsFile).Select(folder => folder.Uri.LocalPath)),
                Unknown);
            Check("inotify instances", WatchLimits.Instances, Unknown);
        }

        return verdicts;
    }

    private static Verdict Git() => ProgramSearch.Find("git", ClientEnvironment.Own) is { } git
        ? Verdict.Ok(git)
        : new(Health.Warning, "There is no git on PATH, so 'wsd config diff' and the git tokens of templates do not work.", "Install git.");

    /// <param name="remedy">For when the check cannot even be made.</param>
    private bool Check(string name, Func<Verdict> check, string remedy)
    {
        try
        {
            verdicts.Add((name, check()));
            return true;
        }
        catch (Exception e) when (e is WsdException or IOException or UnauthorizedAccessException)
        {
            verdicts.Add((name, new(Health.Error, e.Message, remedy)));
            return false;
        }
    }

    private Verdict Options()
    {
        _ = (options().DaemonIdle, options().WorkspaceIdle, options().GalleryAddress, FileLog.LevelOf(options()));
        var (user, misplaced) = (Path.Join(options().UserDataFolder, "User"), Path.Join(options().UserDataFolder, "settings.json"));
        return File.Exists(misplaced)
            ? new(
                Health.Warning,
                $"{misplaced} is not read, since user settings are in {user}.",
                "Move it there, or let --user-data-dir name the folder above 'User'.")
            : Verdict.Ok($"User settings are in {user}.");
    }

    private Verdict State()
    {
        var folder = new DaemonFolder(options().StateFolder);
        var nearest = LocalPath.SelfAndAncestors(folder.StateFolder).First(Path.Exists);
        Disk.Changing(folder.StateFolder, () => File.Create(Path.Join(nearest, $".{Product.Name}-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose)).Dispose();
        return Directory.Exists(folder.Location) && DaemonFolder.FlawOf(folder.Location) is { } flaw
            ? new(Health.Error, flaw, OtherState)
            : Verdict.Ok($"{folder.StateFolder} can be written.");
    }

    private Verdict Daemon()
    {
        var folder = new DaemonFolder(options().StateFolder);
        using var line = Line.TryOpen(folder, Handshake.ForStatus);
        return line is null ? Verdict.Ok("None is running. 'wsd connect' starts one when it is needed.")
            : line.IsSameBuild ? Verdict.Ok($"It answers on {folder.Address}.")
            : new(
                Health.Warning,
                $"It is wsd {line.Build}, and this is {Product.Build}, so it is not used.",
                "Run 'wsd stop'. The next 'wsd connect' starts another.");
    }

    private Verdict Workspace()
    {
        var snapshot = session().View.Snapshot;
        return Verdict.Ok($"{snapshot.Workspace.Name} is open with the profile {snapshot.Profile.Name}, and {(snapshot.IsTrusted ? "is trusted." : $"is not trusted. {Wording.HowToTrust}")}");
    }

    private Verdict Settings()
    {
        var problems = InspectMethods.Problems.Invoke(new(session(), CancellationToken.None), new()).Problems;
        return problems.OrderBy(problem => problem.Severity).FirstOrDefault() is not { } worst
            ? Verdict.Ok("Settings, stored state and extensions' manifests can all be read.")
            : new(
            worst.Severity == Severity.Error ? Health.Error : Health.Warning,
            $"{worst.Uri.LocalPath}:{worst.Range.Start.Line + 1}: {worst.Message}",
            $"Edit that file.{(problems.Count > 1 ? $" 'wsd call wsd/config/problems' lists all {problems.Count} problems." : "")}");
    }
}
