namespace Wsd.FileSystem.Watching;

/// <summary>The system's way to hear of changes among the direct entries of a folder.</summary>
internal interface IFolderEvents
{
    /// <summary>Starts watching. Null if the system refuses: the folder is unreadable, or a limit is reached.</summary>
    /// <param name="changed">
    /// Gets the name of the entry, or null when anything may have changed. It must return quickly, and
    /// must not call back in.
    /// </param>
    IDisposable? Watch(string folder, Action<string?> changed);

    /// <summary>Delivers, before it returns, the events of every change that has finished, if the system can.</summary>
    void Flush();
}
