using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Trust;

/// <summary>
/// How far an untrusted workspace reaches: into what the user opened, which for a workspace file is the
/// folder that holds it. A folder that the file lists elsewhere reaches into itself as well, but no other
/// file may reach into it; or listing <c>/</c> would open everything.
/// </summary>
internal sealed class Confinement(FileCache files, OpenOptions options)
{
    private readonly Memo<string> realFolders = new();

    private List<ResourceUri> Home => field ??= options.File?.Parent is { } parent
        ? [parent.Name == Workspace.ConfigurationFolder ? parent.Parent : parent, .. options.Review?.Reach ?? []]
        : [.. options.Folders.Select(folder => folder.Uri).Where(uri => uri.IsFile), .. options.Review?.Reach ?? []];

    public IFileReader ReaderFor(WorkspaceFolder? folder) => new Reader(this, files, folder);

    public bool IsInHome(ResourceUri uri) => Home.Exists(home => home.Contains(uri));

    public bool Holds(WorkspaceFolder? folder, string realPath) =>
        (folder is not null && Contains(folder.Uri, realPath)) || Home.Exists(home => Contains(home, realPath));

    private bool Contains(ResourceUri folder, string realPath) =>
        LocalPath.Contains(realFolders.GetOrAdd(folder.LocalPath, () => files.RealPath(folder.LocalPath)), realPath);

    private sealed class Reader(Confinement confinement, FileCache files, WorkspaceFolder? folder) : IFileReader
    {
        public string RealPath(string path) => files.RealPath(path);

        public bool MayRead(string path) => confinement.Holds(folder, files.RealPath(path));

        public SourceFile Read(string path) =>
            MayRead(path) ? files.Read(path)
            : !files.Source.IsFile(path) ? SourceFile.FromBytes(path, null)
            : SourceFile.Withheld(
                path, Rule.Untrusted, $"The file is ignored: a link leads it outside the workspace, which is not trusted. {Wording.HowToTrust}");
    }
}
