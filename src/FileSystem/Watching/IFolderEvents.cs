namespace Wsd.FileSystem.Watching;

/// <summary>What the system says happened to a name. It is only a hint of where to look: by now the name may be something else again.</summary>
[Flags]
internal enum Hint
{
    None = 0,

    /// <summary>Its content or its attributes changed.</summary>
    Changed = 1,

    /// <summary>It was made, removed or moved, so it may now be another thing or nothing.</summary>
    Replaced = 2,

    /// <summary>It is a new file, whose writer has it open.</summary>
    Opened = 4,

    /// <summary>A writer has closed it, which alone changes nothing.</summary>
    Closed = 8,

    /// <summary>Events were lost, so anything may have happened.</summary>
    Lost = 16,
}

/// <summary>The system's way to hear of changes among the direct entries of a folder.</summary>
internal interface IFolderEvents
{
    /// <summary>Whether <see cref="Flush"/> does its job here.</summary>
    bool CanFlush { get; }

    /// <summary>Starts watching. Null if the system refuses: the folder is unreadable, or a limit is reached.</summary>
    /// <param name="heard">Gets the name of the entry, or null for the folder itself. It must return quickly, and must not call back in.</param>
    IDisposable? Watch(string folder, Action<string?, Hint> heard);

    /// <summary>Delivers, before it returns, the events of every change that has finished.</summary>
    void Flush();
}

/// <summary>No events at all, which leaves every folder to be polled.</summary>
internal sealed class NoFolderEvents : IFolderEvents
{
    public bool CanFlush => false;

    public IDisposable? Watch(string folder, Action<string?, Hint> heard) => null;

    public void Flush()
    {
    }
}
