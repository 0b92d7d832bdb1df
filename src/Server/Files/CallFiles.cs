using Wsd.Configuration.Documents;
using Wsd.FileSystem;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Hosting;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

/// <summary>The files as one call meets them: through its workspace's providers, with its settings, and within its client's reach.</summary>
internal sealed class CallFiles(Call call) : FileContext
{
    // A transaction must end with the provider that it began with, even if the scheme changes hands meanwhile.
    private readonly Dictionary<string, FileProvider?> providers = [];

    public SharedFiles Shared { get; } = SharedFiles.Of(call.Session.Shared);

    public FileSettings Settings { get; } = new(call.View);

    /// <summary>The provider of a resource that the client may touch, for reading.</summary>
    public FileProvider Reach(ResourceUri uri) =>
        ProviderOf(Admit(uri)) is var provider && call.Caller.Rehearsal is { } rehearsal ? rehearsal.Preview : provider;

    public override FileProvider ProviderOf(ResourceUri uri) =>
        (providers[uri.Scheme] = providers.GetValueOrDefault(uri.Scheme) ?? Shared.Find(uri.Scheme) ?? Awaken(uri.Scheme)) is not { } provider
            ? throw Refusals.Of(ErrorCode.Unavailable, uri, $"no provider serves the scheme '{uri.Scheme}'")
        : !uri.Path.StartsWith('/') ? throw Refusals.Of(ErrorCode.InvalidParams, uri, "the path must start with '/'")
        : uri.IsFile && uri.Authority.Length > 0 && !OperatingSystem.IsWindows()
            ? throw new WsdException(ErrorCode.InvalidParams, $"{uri}: this names another host. Write a path as file:///path/to/file.")
        : uri.IsFile && RawNames.HasRawBytes(uri.Path)
            ? throw new WsdException(ErrorCode.Unsupported, $"{uri}: a name that is not UTF-8 can be found, searched and watched, but not opened or changed.")
        : provider;

    public override ResourceUri Admit(ResourceUri uri) => call.Session.Reach.Require(uri);

    public override ResourceUri AdmitTree(ResourceUri place) => call.Session.Reach.IsAnchored(Admit(place))
        ? throw new WsdException(ErrorCode.NoPermission, $"{place}: this is a workspace folder, or holds files that this client must not touch.")
        : place;

    public override void AdmitChange(ResourceUri uri) => call.Session.Reach.RequireChangeable?.Invoke(uri);

    public override string EncodingOf(ResourceUri file) => Settings.EncodingOf(file);

    public override bool IsReadOnly(ResourceUri uri) => Settings.IsReadOnly(uri);

    public override bool MayHoldReadOnly(ResourceUri folder) => call.Session.Reach.RequireChangeable is not null || Settings.MayHoldReadOnly(folder);

    private FileProvider? Awaken(string scheme)
    {
        ExtensionHost.FireAsync(call, $"onFileSystem:{scheme}").Wait(ExtensionHost.Patience, call.Cancellation);
        return Shared.Find(scheme);
    }
}
