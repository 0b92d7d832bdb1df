using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Mcp;

/// <summary>One use of a tool.</summary>
/// <param name="Call">In a session that is confined.</param>
internal sealed record ToolCall(Agent Agent, Call Call, JsonObject Arguments, Reply Reply)
{
    /// <summary>What <c>path</c> names, if it is given.</summary>
    public ResourceUri? Uri => Arguments["path"]?.AsString is { } path ? Call.Session.Reach.Require(Resolve(path)) : null;

    /// <summary>That, or else the workspace's folders.</summary>
    public IReadOnlyList<ResourceUri> Places =>
        Uri is { } uri ? [uri] : [.. Call.Snapshot.Workspace.Folders.Select(folder => folder.Uri).Where(Call.Session.Reach.Allows)];

    private ResourceUri Home =>
        Call.Snapshot.Workspace.Folders is [var first, ..] ? first.Uri : throw new WsdException(ErrorCode.NotFound, "The workspace has no folders.");

    public int? Number(string name) => (int?)(Arguments[name] as JsonNumber)?.Value;

    /// <summary>Calls a method with the arguments, which it reads and checks as it does any client's.</summary>
    /// <param name="more">Further params, and those that take an argument's place.</param>
    public async Task<TResult> InvokeAsync<TParams, TResult>(Method<TParams, TResult> method, params (string Name, JsonValue? Value)[] more)
        where TParams : class
        where TResult : class =>
        (TResult)await method.InvokeAsync(
            Call, $"{more.Aggregate(Arguments.With("uri", JsonString.Of(Uri?.ToString())), (all, each) => all.With(each.Name, each.Value))}");

    /// <summary><c>path</c> for a method that takes several URIs.</summary>
    public JsonValue? UriList() => Uri is { } uri ? JsonArray.Of($"{uri}") : null;

    /// <summary>A name that <c>path</c> takes back.</summary>
    public string Show(ResourceUri uri) => Home.RelativePathTo(uri) is { } relative ? relative is "" ? "." : relative : uri.IsFile ? uri.LocalPath : $"{uri}";

    private ResourceUri Resolve(string path) => path.Contains('\0') ? throw new WsdException(ErrorCode.InvalidParams, "A path cannot hold a zero character.")
        : path.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? ResourceUri.Parse(path) : Home.Resolve(path, Platforms.Current);
}
