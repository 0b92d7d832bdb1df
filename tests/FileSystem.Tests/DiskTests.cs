using System.Text;
using Wsd.FileSystem.Disks;

namespace Wsd.FileSystem.Tests;

public sealed class DiskTests : IDisposable
{
    private readonly Tree tree = new(("file", "old"));
    private readonly Disk disk = new();

    public void Dispose() => tree.Dispose();

    [Fact]
    public void Reading_refuses_what_is_too_large_or_no_regular_file()
    {
        tree.Run(".", "mkfifo", "pipe");
        tree.Link("endless", "/dev/zero");
        tree.Link("dangling", "nowhere");
        Assert.Equal("old"u8.ToArray(), disk.Read(tree["file"], 3));
        Assert.Null(disk.Read(tree["file/below"], 3));
        Assert.Null(disk.Read(tree["dangling"], 3));
        Assert.Equal(ErrorCode.LimitExceeded, Assert.Throws<WsdException>(() => disk.Read(tree["file"], 2)).Code);
        Assert.All(["pipe", "endless", "."], path => Assert.Equal(ErrorCode.NotAFile, Assert.Throws<WsdException>(() => disk.Read(tree[path], 3)).Code));
    }

    [Fact]
    public void A_real_path_takes_dots_after_links_and_ends_in_a_loop()
    {
        tree.Folder("deep/er");
        tree.Link("near", "deep/er");
        tree.Link("up", "near/../x");
        tree.Link("loop", "loop");
        Assert.Equal(tree["deep/x/y"], disk.RealPath(tree["up/y"]));
        Assert.Equal(tree["loop"], disk.RealPath(tree["loop"]));
    }

    [Fact]
    public void An_update_goes_through_a_link_and_keeps_the_mode()
    {
        tree.Link("sub/link", "../file");
        File.SetUnixFileMode(tree["file"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupExecute);
        Assert.True(Append(disk, "sub/link", "+new"));
        Assert.Equal("old+new", tree.Read("file"));
        Assert.Equal("../file", new FileInfo(tree["sub/link"]).LinkTarget);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupExecute, File.GetUnixFileMode(tree["file"]));
    }

    [Fact]
    public void Folders_are_made_only_for_a_real_change()
    {
        Assert.False(disk.Update(tree["a/b/file"], 100, _ => null));
        Assert.False(Directory.Exists(tree["a"]));
        Assert.True(Append(disk, "a/b/file", "new"));
        Assert.Equal("new", tree.Read("a/b/file"));
    }

    [Fact]
    public void A_read_only_file_is_left_alone()
    {
        File.SetUnixFileMode(tree["file"], UnixFileMode.UserRead);
        Assert.Equal(ErrorCode.ReadOnly, Assert.Throws<WsdException>(() => Append(disk, "file", "x")).Code);
        Assert.Equal("old", tree.Read("file"));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_other()
    {
        var full = BeforeRenaming(draft => throw new IOException($"No space left on device : '{draft}'"));
        var refusal = Assert.Throws<WsdException>(() => Append(full, "file", "x"));
        Assert.Equal($"{tree["file"]}: cannot be written: No space left on device", refusal.Message);
        Assert.Equal([tree["file"]], Directory.GetFileSystemEntries(tree.Root));
        Assert.Equal("old", tree.Read("file"));
    }

    [Fact]
    public void The_next_write_to_a_folder_clears_a_killed_writers_draft_and_nothing_else()
    {
        var draft = "";
        Append(BeforeRenaming(path => draft = path), "file", "x");
        string[] others = [AtomicWrites.TemporaryName(), ".wsd-of-another-machine.tmp"];
        Array.ForEach([draft, .. others], path => tree.Write(path, "left"));
        Append(disk, "second", "new");
        Assert.Equal([.. others.Order(StringComparer.Ordinal), "file", "second"], Disk.List(tree.Root).Select(entry => entry.Name));
    }

    [Fact]
    public void Whatever_has_the_drafts_name_stops_no_write_and_leads_none_astray()
    {
        tree.Link($"link/{AtomicWrites.DraftName}", "../file");
        tree.Folder($"folder/{AtomicWrites.DraftName}");
        Assert.All(["link/a", "folder/a", AtomicWrites.DraftName], path =>
        {
            Append(disk, path, "1");
            Append(disk, path, "2");
            Assert.Equal("12", tree.Read(path));
        });
        Assert.Equal("old", tree.Read("file"));
    }

    [Fact]
    public void Concurrent_writers_lose_nothing()
    {
        var writers = Enumerable.Range(0, 16).Select(_ => new Thread(() => Append(disk, "file", "x"))).ToList();
        writers.ForEach(writer => writer.Start());
        writers.ForEach(writer => writer.Join());
        Assert.Equal("old" + new string('x', 16), tree.Read("file"));
    }

    [Fact]
    public void A_save_by_a_program_that_takes_no_lock_is_not_overwritten()
    {
        disk.Update(tree["file"], 100, old =>
        {
            tree.Write("file", "theirs");
            return [.. old!, .. "+ours"u8];
        });
        Assert.Equal("theirs+ours", tree.Read("file"));
    }

    private static Disk BeforeRenaming(Action<string> act) => new()
    {
        Files = new FaultyFiles((call, path) =>
        {
            if (call == "IFile.Move")
            {
                act(path);
            }
        }),
    };

    private bool Append(Disk on, string path, string text) => on.Update(tree[path], 100, old => [.. old ?? [], .. Encoding.UTF8.GetBytes(text)]);
}
