using Wsd.Configuration.Trust;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Sessions;

/// <summary>What a client may touch.</summary>
/// <param name="allows">Decides on a resource. For a file it must follow symbolic links first.</param>
internal sealed class Reach(Func<ResourceUri, bool> allows)
{
    /// <summary>That of the user's own programs.</summary>
    public static Reach Everywhere { get; } = new(_ => true);

    /// <summary>Whether a folder must stay where it is, as a whole: it is one of the workspace's, or holds something that is out of reach.</summary>
    public Func<ResourceUri, bool> IsAnchored { get; init; } = _ => false;

    /// <summary>Refuses a name that may be read but not written, made or removed. Null if there are none such.</summary>
    public Action<ResourceUri>? RequireChangeable { get; init; }

    /// <summary>Where a resource lies that is out of reach.</summary>
    public Func<ResourceUri, string> Beyond { get; init; } = _ => Boundary.Beyond;

    public bool Allows(ResourceUri uri) => allows(uri);

    /// <exception cref="WsdException">The resource is out of reach.</exception>
    public ResourceUri Require(ResourceUri uri) =>
        Allows(uri) ? uri : throw new WsdException(ErrorCode.NoPermission, $"{uri}: this lies {Beyond(uri)}.");
}
