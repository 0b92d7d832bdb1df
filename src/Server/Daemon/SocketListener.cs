using System.Net.Sockets;
using System.Runtime.Versioning;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;

namespace Wsd.Server.Daemon;

/// <summary>A Unix socket that only this user can open, and whose other end is checked to be this user's all the same.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class SocketListener : IListener
{
    private const string Name = "wsd.sock";
    private const string SparePrefix = "wsd-socket-";

    private readonly Socket socket;

    /// <param name="folder">The caller owns it, so a socket that it names is stale.</param>
    /// <param name="named">An absolute path that the user chose.</param>
    public SocketListener(DaemonFolder folder, string? named)
    {
        if (folder.Address is { } stale)
        {
            RemoveIfStale(stale);
        }

        Address = named ?? (Path.Join(folder.Location, Name) is var usual && Unix.Fits(usual) ? usual : Spare());
        if (!Unix.Fits(Address))
        {
            throw new WsdException(ErrorCode.InvalidParams, $"{Address}: the path of a socket can have at most {Unix.MaxSocketPath} bytes.");
        }

        DaemonFolder.EnsureOwn(Path.GetDirectoryName(Address) ?? Address);
        if (ObstacleAt(Address) is { } obstacle)
        {
            throw obstacle;
        }

        socket = Disk.Changing(Address, Listen);
    }

    public string Address { get; }

    public async Task<Stream> AcceptAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var client = await socket.AcceptAsync(cancellation);
            if (Unix.IsOwnPeer(client.SafeHandle))
            {
                return new NetworkStream(client, ownsSocket: true);
            }

            client.Dispose();
        }
    }

    public void Dispose()
    {
        socket.Dispose();
        RemoveIfStale(Address);
    }

    /// <summary>For a state folder whose path is too long. A random name is one that nobody can have taken first.</summary>
    private static string Spare()
    {
        var name = Path.Join(SparePrefix + Guid.NewGuid().ToString("N")[..16], Name);
        return Path.Join(Path.GetTempPath(), name) is var path && Unix.Fits(path) ? path : Path.Join("/tmp", name);
    }

    /// <summary>Only a socket of this user's, on which nothing listens, is ever removed.</summary>
    private static WsdException? ObstacleAt(string path)
    {
        using var live = Unix.Connect(path);
        return Unix.Describe(path) switch
        {
            null => null,
            { Owner: var owner } when owner != Unix.User => new(ErrorCode.NoPermission, $"{path}: this belongs to another user. Name another path."),
            { IsSocket: false } => new(ErrorCode.AlreadyExists, $"{path}: this exists and is not a socket. Name another path."),
            _ => live is null ? null : new(ErrorCode.AlreadyExists, $"{path}: another program listens here. Name another path."),
        };
    }

    private static void RemoveIfStale(string path)
    {
        if (ObstacleAt(path) is not null)
        {
            return;
        }

        try
        {
            File.Delete(path);
            if (Path.GetDirectoryName(path) is { } folder && Path.GetFileName(folder).StartsWith(SparePrefix, StringComparison.Ordinal))
            {
                Directory.Delete(folder);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // What is left is stale, and in nobody's way.
        }
    }

    // Nobody can connect before it listens, so the mode is in time.
    private Socket Listen()
    {
        File.Delete(Address);
        var bound = new Socket(new SafeSocketHandle(Unix.Bind(Address), ownsHandle: true));
        File.SetUnixFileMode(Address, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        bound.Listen();
        return bound;
    }
}
