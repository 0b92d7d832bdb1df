using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;

namespace Wsd.Server.Lsp;

/// <summary>A JSON-RPC error.</summary>
/// <param name="Name">The stable name that goes into <c>data.code</c>.</param>
internal sealed record RpcError(int Code, string Name, string Message)
{
    private const int InvalidParamsCode = -32602;
    private const int RequestFailedCode = -32803;

    public static RpcError NotInitialized { get; } = new(-32002, "ServerNotInitialized", "Send 'initialize' first.");

    public static RpcError Cancelled { get; } = new(-32800, "RequestCancelled", "The request was cancelled.");

    public static RpcError TooLarge { get; } =
        new(-32600, nameof(ErrorCode.LimitExceeded), $"The message is larger than the limit of {Limits.MessageBytes / Limits.MiB} MiB.");

    public static RpcError ParseError(string message) => new(-32700, nameof(ParseError), message);

    public static RpcError InvalidRequest(string message) => new(-32600, nameof(InvalidRequest), message);

    public static RpcError MethodNotFound(string message) => new(-32601, nameof(MethodNotFound), message);

    public static RpcError InternalError(Exception bug) => new(-32603, nameof(InternalError), $"This is a bug in wsd: {bug.GetBaseException().Message}");

    /// <summary>-32602 if other params would have done, else LSP's RequestFailed.</summary>
    public static RpcError Of(WsdException refusal) => new(
        refusal.Code is ErrorCode.InvalidParams or ErrorCode.InvalidValue or ErrorCode.InvalidTarget or ErrorCode.LimitExceeded
            ? InvalidParamsCode
            : RequestFailedCode,
        refusal.Code.ToString(),
        refusal.Message);

    public JsonObject ToJson() => JsonObject.Of(("code", Code), ("message", Message), ("data", JsonObject.Of(("code", Name))));
}
