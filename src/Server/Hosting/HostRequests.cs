using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Hosting;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using Wsd.Server.Registry;

namespace Wsd.Server.Hosting;

/// <summary>What clients and scripts ask of the extension host.</summary>
internal static class HostRequests
{
    public static readonly AsyncMethod<ExtensionParams, Activation> Activate = new(
        "wsd/extensions/activate", "Starts an extension's code for this client without waiting for its events, and says how that went.", async (call, p) =>
    {
        var code = CodeOf(call, p.Id);
        await (code.Refusal(call.View) is { } refusal
            ? throw refusal
            : ExtensionHost.FireAsync(call, ExtensionCode.ByName + code.Id).WaitAsync(call.Cancellation));
        return ExtensionHost.Find(call.Session, code.Id)?.Activation ?? throw new WsdException(ErrorCode.ScriptFailed, $"{code.Id} has ended as it started.");
    })
    { Mutates = true, RunsAside = true };

    /// <summary>The kind is <c>ExtensionKind</c>, which in VS Code says where an extension runs.</summary>
    public static JsonArray List(Call call) => JsonArray.Of(
        ExtensionHost.CodeOf(call.View).All.Select(code =>
            JsonObject.Of(("id", code.Id), ("folder", code.Folder), ("kind", call.View.Client.RemoteName is null ? 1 : 2))));

    public static JsonObject Describe(Call call, string id) =>
        JsonObject.Of(("manifest", CodeOf(call, id).Manifest), ("isActive", ExtensionHost.Find(call.Session, id)?.IsActive == true));

    public static async Task<JsonValue?> ActivateAsync(Call call, string id) =>
        CodeOf(call, id).Main is not null && (await Activate.InvokeAsync(call, new ExtensionParams(id))).Error is { } error
            ? throw new WsdException(ErrorCode.ScriptFailed, error)
            : null;

    private static ExtensionCode CodeOf(Call call, string id) => ExtensionHost.CodeOf(call.View) is var all && all.Find(id) is { } code ? code
        : throw new WsdException(ErrorCode.NotFound, $"{id} is not installed, or is not enabled.{Wording.DidYouMean(id, all.All.Select(each => each.Id))}");
}
