using System.IO.Pipelines;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.JsonRpc.Client;
using OmniSharp.Extensions.JsonRpc.Server;
using OmniSharp.Extensions.LanguageServer.Protocol.Shared;
using OmniSharp.Extensions.LanguageServer.Server;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;
using Notification = OmniSharp.Extensions.JsonRpc.Server.Notification;

namespace Wsd.Server.Lsp;

/// <summary>
/// OmniSharp's server, with the method table and the document service registered beside its handlers. Messages
/// are handed straight to its router. Its own reader, queue and writer are left idle, because they turn strings into
/// dates, leave some requests unanswered, spin at the end of input, cancel requests unasked, and stop for
/// good at one value that they cannot write.
/// </summary>
internal sealed class LanguageServerHost : IDisposable
{
    private readonly LanguageServer server;
    private readonly IRequestRouter<ILspHandlerDescriptor> router;
    private readonly ISerializer serializer;
    private readonly DocumentService documents;
    private readonly Dictionary<string, Method> table = MethodTable.Methods.ToDictionary(method => method.Name);

    /// <param name="session">Gives the session, once there is one.</param>
    /// <param name="addHandlers">Registers the LSP handlers.</param>
    public LanguageServerHost(Func<Session> session, DocumentService documents, Action<LanguageServerOptions> addHandlers)
    {
        this.documents = documents;
        server = LanguageServer.Create(options =>
        {
            options.WithInput(new Pipe().Reader).WithOutput(Stream.Null).WithServerInfo(new() { Name = Product.Name, Version = Product.Version });
            addHandlers(options);
            foreach (var method in table.Values)
            {
                options.OnJsonRequest(method.Name, (parameters, cancellation) => RunAsync(method, new(session(), cancellation), (string)parameters[0]!));
            }

            foreach (var name in DocumentService.Methods)
            {
                options.OnJsonRequest(name, (parameters, cancellation) => RunAsync(documents.Begin(name, ValueOf((string)parameters[0]!)), cancellation));
            }
        });
        router = server.GetRequiredService<IRequestRouter<ILspHandlerDescriptor>>();
        serializer = server.GetRequiredService<ISerializer>();
        _ = server.Initialize(CancellationToken.None);
    }

    /// <summary>Whether a message must finish before the next one starts.</summary>
    public bool Mutates(Message message) => table.TryGetValue(message.Method!, out var method) ? method.Mutates : message.Id is null || message.Method is "initialize" or "shutdown";

    /// <summary>Runs a request or a notification. By the time that this returns its task, a method has taken its snapshot.</summary>
    /// <returns>The result as JSON, or null if nothing handles the method.</returns>
    public async Task<string?> RouteAsync(Message message, CancellationToken cancellation)
    {
        var isOurs = table.ContainsKey(message.Method!) || DocumentService.Methods.Contains(message.Method);
        try
        {
            JToken parameters = isOurs ? new JArray(message.Params ?? "{}") : ParamsOf(message);
            var result = message.Id is null && !isOurs ? await NotifyAsync(new(message.Method!, parameters), cancellation) : await RequestAsync(new(0, message.Method!, parameters), cancellation);
            if (message.Method == "initialized")
            {
                documents.Start();
            }

            return message.Method == "initialize" && result is not null ? Complete((JsonObject)ValueOf(result), message) : result;
        }
        catch (Exception e) when (!isOurs && e is JsonException or UriFormatException or TargetInvocationException { InnerException: JsonException })
        {
            throw new WsdException(ErrorCode.InvalidParams, $"The params of {message.Method} are not valid: {e.Message}", e);
        }
    }

    public void Dispose() => server.Dispose();

    private static Task<JToken> RunAsync(Method method, Call call, string parameters) =>
        Task.Run<JToken>(async () => new JRaw(ProtocolJson.Write(await method.InvokeAsync(call, parameters))), call.Cancellation);

    private static Task<JToken> RunAsync(Func<JsonValue?> work, CancellationToken cancellation) => Task.Run<JToken>(() => new JRaw($"{work() ?? new JsonNull()}"), cancellation);

    private static JsonValue ValueOf(string json) =>
        JsoncParser.ParseExact(json) ?? throw new WsdException(ErrorCode.LimitExceeded, $"The params are nested deeper than the limit of {Limits.Nesting} levels.");

    private static JToken Parse(string json) =>
        JToken.Load(new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None, MaxDepth = ProtocolJson.MaxDepth });

    private static JObject ParamsOf(Message message)
    {
        var parameters = Parse(message.Params ?? "{}") as JObject ?? throw new JsonSerializationException("They must be an object.");
        if (message.Method == "initialize")
        {
            // The library refuses some editors' spelling of them, and would register handlers through its idle writer.
            parameters["capabilities"] = new JObject();
        }

        return parameters;
    }

    private string Complete(JsonObject result, Message initialize) =>
        $"{result.With("capabilities", documents.Greet(ValueOf(initialize.Params ?? "{}")).With("workspace", result["capabilities"]?["workspace"]))}";

    private async Task<string?> NotifyAsync(Notification notification, CancellationToken cancellation)
    {
        if (router.GetDescriptors(notification) is not { Default: not null } handlers)
        {
            return null;
        }

        await router.RouteNotification(handlers, notification, cancellation);
        return "null";
    }

    private async Task<string?> RequestAsync(Request request, CancellationToken cancellation)
    {
        if (router.GetDescriptors(request) is not { Default: not null } handlers)
        {
            return null;
        }

        return (await router.RouteRequest(handlers, request, cancellation)).Value switch
        {
            OutgoingResponse { Result: JRaw raw } => (string)raw!,
            OutgoingResponse { Result: { } result } => serializer.SerializeObject(result),
            OutgoingResponse => "null",
            _ => throw new JsonSerializationException("They do not have the shape that LSP gives them."),
        };
    }
}
