using System.Security.Cryptography;
using System.Text;
using Wsd.Extensions.Scripts;

namespace Wsd.Server.Tests.Promises;

/// <summary>The files in <c>stored</c> are as a release wrote them, but for the workspace's path and the two digests of it.</summary>
public class StoredDataTests
{
    [Fact]
    public void All_of_version_1_opens_whole()
    {
        Assert.Equal("ebc114b132338272ffbf48ac8616bc97", ScriptState.DigestOf("/WORKSPACE"));
        using var desk = new Desk(("ws/a.txt", "new\n"));
        var (stored, workspace) = (Path.Join(Tree.Repository, "tests", "Server.Tests", "Promises", "stored", "1"), desk.Tree["ws"]);
        foreach (var file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            var place = Path.GetRelativePath(stored, file).Replace("FNV", ScriptState.DigestOf(workspace)).Replace("SHA", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(workspace)))[..32]);
            desk.Tree.Write(place, File.ReadAllText(file).Replace("/WORKSPACE", workspace));
        }

        (desk.Environment["WSD_STATE_DIR"], desk.Environment["WSD_USER_DATA_DIR"]) = (desk.Tree["state"], desk.Tree["user"]);
        desk.Expect("17", "editor.fontSize");
        Assert.StartsWith("* mine  a.txt", desk.Ok("sets", "list"));
        Assert.Equal("true,1,2", desk.Ok("macro", "eval", "const { globalState, workspaceState } = macros.extensionContext; [vscode.workspace.isTrusted, globalState.get('a'), workspaceState.get('b')].join()"));
        desk.Ok("checkpoint", "restore", "1");
        Assert.Equal("old\n", desk.Tree.Read("ws/a.txt"));
    }
}
