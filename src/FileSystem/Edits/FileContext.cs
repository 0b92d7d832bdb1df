using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Edits;

/// <summary>Who serves each resource, and what the settings and the caller's rights say of it.</summary>
public abstract class FileContext
{
    /// <exception cref="WsdException">Nobody serves it.</exception>
    public abstract FileProvider ProviderOf(ResourceUri uri);

    /// <summary>Is given each resource before it is touched, as it was named and again with its links followed.</summary>
    /// <exception cref="WsdException">The caller may not touch it.</exception>
    public virtual ResourceUri Admit(ResourceUri uri) => uri;

    /// <summary>The same for a place that is copied, moved, replaced or deleted with all that is below it.</summary>
    public virtual ResourceUri AdmitTree(ResourceUri place) => Admit(place);

    /// <summary>Is given each name that is about to be written, made or removed. Those in a folder come only if <see cref="MayHoldReadOnly"/>.</summary>
    /// <exception cref="WsdException">The caller may read it at most.</exception>
    public virtual void AdmitChange(ResourceUri uri)
    {
    }

    /// <summary>The id of the encoding for a file that shows none.</summary>
    public virtual string EncodingOf(ResourceUri file) => TextEncodings.Utf8;

    public virtual bool IsReadOnly(ResourceUri uri) => false;

    /// <summary>False spares a folder from being searched for what is read-only.</summary>
    public virtual bool MayHoldReadOnly(ResourceUri folder) => false;
}
