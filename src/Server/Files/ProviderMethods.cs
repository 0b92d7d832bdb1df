using System.ComponentModel;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;

namespace Wsd.Server.Files;

internal enum Capability
{
    Write,
    RangedRead,
    Trash,
    Links,
}

internal sealed record ProviderInfo(
    string Scheme,
    [property: Description("Without `rangedRead` a range can still be read, at the cost of the whole file.")] IReadOnlyList<Capability> Capabilities,
    [property: Description("False if a client serves it.")] bool BuiltIn);

internal sealed record ProvidersResult(IReadOnlyList<ProviderInfo> Providers);

internal sealed record RegisterProviderParams(
    string Scheme,
    [property: Description("`write`, without which it is read-only, and `rangedRead`.")] IReadOnlyList<Capability>? Capabilities = null,
    [property: Description("How long each request to the client may take, in milliseconds. It is 30,000 unless given.")] int? Timeout = null);

internal sealed record SchemeParams(string Scheme);

/// <summary>Who serves which scheme.</summary>
internal static class ProviderMethods
{
    private const int DefaultTimeout = 30_000;

    public static readonly Method<Nothing, ProvidersResult> List = new(
        "wsd/files/providers", "Lists the URI schemes that are served, with what each can do.", (call, _) => new(
    [
        .. SharedFiles.Of(call.Session.Shared).Providers.DistinctBy(served => served.Key).OrderBy(served => served.Key, StringComparer.Ordinal)
            .Select(served => new ProviderInfo(
                served.Key, [.. Enum.GetValues<Capability>().Where(capability => Has(served.Value, capability))], served.Value is not ClientProvider)),
    ]));

    public static readonly Method<RegisterProviderParams, Nothing> Register = new(
        "wsd/files/registerProvider",
        "Has this client serve a URI scheme to the workspace, by answering the `wsd/provider/` requests, until it disconnects.",
        (call, p) =>
    {
        var (root, capabilities) = (RootOf(p.Scheme), p.Capabilities ?? []);
        if (p.Timeout < 1 || capabilities.Any(capability => capability is not (Capability.Write or Capability.RangedRead)))
        {
            throw new WsdException(
                ErrorCode.InvalidParams,
                p.Timeout < 1 ? "'timeout' must be at least 1." : "A client's provider can have the capabilities 'write' and 'rangedRead' only.");
        }

        call.Session.Reach.Require(root);
        var member = Member.Of(call);
        SharedFiles.Of(call.Session.Shared)
            .Register(member, root.Scheme, new ClientProvider(member.Peer, capabilities, TimeSpan.FromMilliseconds(p.Timeout ?? DefaultTimeout)));
        return new();
    })
    { Mutates = true };

    public static readonly Method<SchemeParams, Nothing> Unregister = new(
        "wsd/files/unregisterProvider", "Stops serving a scheme that this client registered.", (call, p) =>
    {
        var (member, scheme) = (Member.Of(call), RootOf(p.Scheme).Scheme);
        member.Providers = member.Providers.Remove(scheme) is var rest && rest != member.Providers
            ? rest
            : throw new WsdException(ErrorCode.NotFound, $"This client does not serve the scheme '{scheme}'.");
        return new();
    })
    { Mutates = true };

    private static ResourceUri RootOf(string scheme) => ResourceUri.TryParse(scheme + ":/") is { } root && root.Scheme.Length == scheme.Length
        ? root
        : throw new WsdException(
            ErrorCode.InvalidParams, $"'{scheme}' is not a URI scheme. That is a letter and at least one more letter, digit, '+', '-' or '.'.");

    private static bool Has(FileProvider provider, Capability capability) => capability switch
    {
        Capability.Write => !provider.IsReadOnly,
        Capability.RangedRead => provider is not ClientProvider { ReadsRanges: false },
        Capability.Trash => provider.Trash is not null,
        _ => provider is DiskProvider,
    };
}
