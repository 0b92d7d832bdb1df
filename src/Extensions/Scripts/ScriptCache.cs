using System.Text;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Extensions.Scripts;

/// <summary>JSON files of one kind in the state folder, which can all be made again. Only the latest are kept.</summary>
public sealed class ScriptCache(Installation installation, string kind)
{
    private const int MostFiles = 500;

    private readonly string folder = Path.Join(installation.StateFolder, "cache", kind);

    public SourceFile Read(string name) => SourceFile.Read(installation.Disk, PathOf(name));

    public void Keep(string name, string json)
    {
        try
        {
            installation.Disk.Write(PathOf(name), Encoding.UTF8.GetBytes(json), overwrite: true);
            foreach (var old in Disk.List(folder).OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFiles))
            {
                old.Delete();
            }
        }
        catch (Exception e) when (e is WsdException or IOException or UnauthorizedAccessException)
        {
            // Scripts run without it.
        }
    }

    private string PathOf(string name) => Path.Join(folder, $"{name}.json");
}
