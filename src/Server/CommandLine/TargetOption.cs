using Wsd.Configuration.Editing;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.CommandLine;

/// <summary><c>--target</c>, for the commands that change settings.</summary>
internal static class TargetOption
{
    public static readonly Choice Option = new("--target", ["user", "workspace", "folder", "local"], "Whose settings to change. By default, the workspace's.");

    public static Target Of(Invocation run) => Enum.Parse<Target>(run.Get(Option) ?? "workspace", ignoreCase: true);

    /// <summary>The current folder, if it is in the workspace. Of several folders, the one that the user stands in is the one that is meant.</summary>
    public static ResourceUri? Here(Invocation run) => run.Locate(".") is { } here && run.Snapshot.Workspace.FolderOf(here) is not null ? here : null;
}
