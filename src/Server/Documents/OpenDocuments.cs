using Wsd.FileSystem.Paths;

namespace Wsd.Server.Documents;

/// <summary>The documents that a client has open at one moment.</summary>
internal sealed class OpenDocuments(Dictionary<ResourceUri, TextDocument>? byUri = null)
{
    public IEnumerable<TextDocument> All => byUri?.Values ?? Enumerable.Empty<TextDocument>();

    /// <summary>How many changes have led here.</summary>
    public int Generation { get; private init; }

    /// <summary>The last that was opened, changed or saved, which is the best guess at where the user is.</summary>
    public ResourceUri? Active { get; private init; }

    public TextDocument? this[ResourceUri uri] => byUri?.GetValueOrDefault(uri);

    /// <summary>A copy with one document changed, or closed if <paramref name="document"/> is null.</summary>
    public OpenDocuments With(ResourceUri uri, TextDocument? document) =>
        new(All.Where(other => !other.Uri.Equals(uri)).Append(document).OfType<TextDocument>().ToDictionary(each => each.Uri))
        {
            Generation = Generation + 1,
            Active = document is not null ? uri : uri.Equals(Active) ? null : Active,
        };
}
