using System.IO.Abstractions;
using System.Text.Json.Nodes;
using Wsd.Extensions.Installing;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Server.Tests.Gallery;

/// <summary>An extension that is replaced with the same version is the old copy or the new one, whichever rename is the last to succeed.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly MockGallery gallery = new();

    public InterruptionTests()
    {
        Desk.Tree.Write("ws/old.vsix", new Parcel("a") { Items = [new("extension/copy", "old")] }.Zip());
        Desk.Tree.Write("ws/new.vsix", new Parcel("a") { Items = [new("extension/copy", "new")] }.Zip());
        Desk.Tree.Write("ws/b.vsix", new Parcel("b").Zip());
    }

    private Desk Desk => gallery.Desk;

    public void Dispose() => gallery.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_kill_after_any_rename_leaves_one_whole_copy_and_the_next_install_tidies_up(bool isVsCodes)
    {
        if (isVsCodes)
        {
            Desk.Tree.Write($"{MockGallery.Extensions}/extensions.json", "[]");
        }

        Desk.Ok("ext", "install", "old.vsix");
        var moments = new List<string>();
        await ReinstallAsync(rename =>
        {
            rename();
            moments.Add(Desk.Tree[$"moment{moments.Count}"]);
            Desk.Tree.Run(".", "cp", "-a", Desk.Tree[MockGallery.Extensions], moments[^1]);
        });

        Assert.Equal(["old", "new", "new"], moments.Select(CopyIn));
        moments.ForEach(moment => Desk.Ok("ext", "install", "b.vsix", "--extensions-dir", moment));
        Assert.Equal(["old", "new", "new"], moments.Select(CopyIn));
        Assert.All(moments, moment => Assert.Equal(["acme.a-1.0.0", "acme.b-1.0.0"], Directory.GetDirectories(moment).Select(Path.GetFileName).Order()));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(2, int.MaxValue)]
    public async Task Renames_that_fail_leave_the_old_copy(int first, int last)
    {
        Desk.Ok("ext", "install", "old.vsix");
        var count = 0;
        await Assert.ThrowsAsync<WsdException>(() => ReinstallAsync(rename =>
        {
            if (++count >= first && count <= last)
            {
                throw new IOException("The disk has failed.");
            }

            rename();
        }));

        Assert.Equal("old", CopyIn(Desk.Tree[MockGallery.Extensions]));
    }

    private Task<Installed> ReinstallAsync(Action<Action> around)
    {
        var noGallery = new Lazy<OpenVsx>(() => throw new InvalidOperationException("A file without dependencies needs no gallery."));
        var installer = new Installer(
            new Disk { Files = new Renaming(around) }, [Desk.Tree[MockGallery.Extensions]], noGallery, TimeProvider.System, (_, _) => { });
        return installer.InstallFileAsync(Desk.Tree["ws/new.vsix"], new(), CancellationToken.None);
    }

    private string CopyIn(string folder)
    {
        var list = JsonNode.Parse(Desk.Ok("ext", "list", "--json", "--extensions-dir", folder))!;
        AssertJson("[]", list["problems"]);
        var extension = Assert.Single(list["extensions"]!.AsArray(), each => (string?)each!["id"] == "Acme.a")!;
        return File.ReadAllText(Path.Join(new Uri((string)extension["uri"]!).LocalPath, "copy"));
    }

    /// <summary>The real disk, but each rename of a folder is handed to the test.</summary>
    private sealed class Renaming(Action<Action> around) : System.IO.Abstractions.FileSystem
    {
        public override IDirectory Directory => new Folders(this, around);

        private sealed class Folders(IFileSystem files, Action<Action> around) : DirectoryWrapper(files)
        {
            public override void Move(string sourceDirName, string destDirName) => around(() => base.Move(sourceDirName, destDirName));
        }
    }
}
