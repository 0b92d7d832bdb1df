using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Files;
using Wsd.Server.Methods;

namespace Wsd.Server.Mcp;

/// <summary>The files at the top of a workspace folder in which a team tells agents how to work.</summary>
internal static class RulesFiles
{
    private static readonly string[] Names = ["AGENTS.md", ".voidrules"];

    public static List<ResourceUri> In(Call call) =>
        [
            .. call.Snapshot.Workspace.Folders.SelectMany(folder => Names.Select(folder.Uri.Join))
                .Where(uri => call.Session.Reach.Allows(uri) && call.Installation.Disk.IsFile(uri.LocalPath)),
        ];

    public static string MediaTypeOf(ResourceUri file) => file.Extension == ".md" ? "text/markdown" : "text/plain";

    /// <exception cref="WsdException">It cannot be read as text.</exception>
    public static async Task<string> ReadAsync(Call call, ResourceUri file)
    {
        var start = await ReadMethod.Read.InvokeAsync(call, new ReadFileParams(file, ContentForm.Text, Length: Reply.MostCharacters));
        return start.Length < start.Size ? $"{start.Text}\n\n[Cut at {start.Length:N0} of {start.Size:N0} bytes. read_file gives the rest.]" : start.Text!;
    }
}
