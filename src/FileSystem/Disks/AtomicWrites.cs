namespace Wsd.FileSystem.Disks;

/// <summary>Changes a file so that a reader, or a crash, finds the old content or the new and nothing between.</summary>
public static class AtomicWrites
{
    private const int Attempts = 5;

    /// <summary>
    /// The same for all whom a folder's lock keeps apart, and for nobody else. That is one running kernel: a network file
    /// system does not share the lock between machines, and two of those can have one name.
    /// </summary>
    internal static string DraftName { get; } = BootId() is { } boot ? $".wsd-{boot:N}.tmp" : TemporaryName();

    /// <summary>
    /// Reads a file, and replaces it with what <paramref name="change"/> makes of it. Links are followed,
    /// mode and owner are kept, and missing folders are made.
    /// </summary>
    /// <param name="change">
    /// Gets the content, or null if there is no file, and gives the new content, or null to leave it.
    /// It may be called more than once.
    /// </param>
    /// <returns>Whether the file changed.</returns>
    public static bool Update(this Disk disk, string path, int maxBytes, Func<byte[]?, byte[]?> change) => Disk.Changing(path, () =>
    {
        var target = disk.RealPath(path);
        var folder = Path.GetDirectoryName(target) ?? throw new WsdException(ErrorCode.NotAFile, $"{path}: this is not a regular file");
        if (!disk.IsFolder(folder))
        {
            if (change(null) is null)
            {
                return false;
            }

            disk.Files.Directory.CreateDirectory(folder);
        }

        using var exclusive = new FolderLock(folder);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var before = Read();
            if (change(before) is not { } after || AreEqual(before, after))
            {
                return false;
            }

            if (after.Length > maxBytes)
            {
                throw new WsdException(ErrorCode.LimitExceeded, $"{path}: the change would take the file past the limit of {maxBytes / Limits.MiB} MiB");
            }

            // Editors do not take our lock, so look again at the last moment.
            if (Replace(disk, target, ClaimDraft(disk, target, exclusive), after, isNew: before is null, mayCommit: () => AreEqual(before, Read())))
            {
                exclusive.Flush();
                return true;
            }
        }

        throw new WsdException(ErrorCode.Conflict, $"{path}: another program keeps changing the file");

        byte[]? Read()
        {
            try
            {
                return disk.Read(target, maxBytes);
            }
            catch (WsdException e)
            {
                throw new WsdException(e.Code, $"{path}: {e.Message}", e);
            }
        }
    });

    /// <summary>Writes a whole file.</summary>
    public static void Write(this Disk disk, string path, byte[] content, bool overwrite = false) => disk.Update(path, Array.MaxLength, old =>
        old is null || overwrite ? content : throw new WsdException(ErrorCode.AlreadyExists, $"{path}: the file exists, and was not overwritten."));

    /// <summary>Copies a file that is about to be replaced, with its mode, so that the copy survives a power cut.</summary>
    public static void KeepCopy(this Disk disk, string path, string copy)
    {
        disk.Files.File.Copy(path, copy, overwrite: true);
        Disk.Flush(copy);
    }

    /// <summary>A name for something that is on its way in or out. What a kill leaves under it may be the only copy, so nothing clears it away.</summary>
    internal static string TemporaryName() => $".wsd-{Guid.NewGuid():N}.tmp";

    internal static bool AreEqual(byte[]? a, byte[]? b) => a is null || b is null ? a == b : a.AsSpan().SequenceEqual(b);

    internal static void CopyOwnerAndMode(Disk disk, string from, string to)
    {
        // Only root may give a file away. For anybody else the new file is theirs, as after any editor's save.
        if (Libc.Status(from) is { } status && Libc.Chown(to, status.User, status.Group) != 0)
        {
            _ = Libc.Chown(to, uint.MaxValue, status.Group);
        }

        if (!OperatingSystem.IsWindows())
        {
            disk.Files.File.SetUnixFileMode(to, disk.Files.File.GetUnixFileMode(from));
        }
    }

    /// <summary>
    /// A free path for new content. Writers who take turns all use the same, so whatever lies there was left by
    /// one that was killed, and goes without the folder being listed.
    /// </summary>
    private static string ClaimDraft(Disk disk, string target, FolderLock held)
    {
        var folder = Path.GetDirectoryName(target);
        var draft = Path.Join(folder, DraftName);
        return held.IsMachineWide && draft != target && (!Path.Exists(draft) || TryDelete(disk, draft)) ? draft : Path.Join(folder, TemporaryName());
    }

    private static Guid? BootId()
    {
        try
        {
            return OperatingSystem.IsLinux() && Guid.TryParse(File.ReadAllText("/proc/sys/kernel/random/boot_id"), out var id) ? id : null;
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            return null;
        }
    }

    private static bool TryDelete(Disk disk, string path)
    {
        try
        {
            disk.Files.File.Delete(path);
            return true;
        }
        catch (Exception e) when (Disk.IsFailure(e))
        {
            return false;
        }
    }

    private static bool Replace(Disk disk, string target, string temporary, byte[] content, bool isNew, Func<bool> mayCommit)
    {
        // A rename needs no right to the file that it replaces, so the file's own mark is checked here.
        if (!isNew && Disk.IsLocked(new FileInfo(target)))
        {
            throw new WsdException(ErrorCode.ReadOnly, $"{target}: the file is read-only");
        }

        try
        {
            using (var stream = disk.Files.FileStream.New(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
            {
                // Before the content, which may be for the owner's eyes only.
                if (!isNew)
                {
                    CopyOwnerAndMode(disk, target, temporary);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            if (!mayCommit())
            {
                return false;
            }

            if (OperatingSystem.IsWindows() && !isNew)
            {
                // Unlike a move, this keeps the file's access list and attributes.
                disk.Files.File.Replace(temporary, target, destinationBackupFileName: null);
            }
            else
            {
                disk.Files.File.Move(temporary, target, overwrite: true);
            }

            return true;
        }
        finally
        {
            if (disk.IsFile(temporary))
            {
                disk.Files.File.Delete(temporary);
            }
        }
    }
}
