using System.IO.Pipelines;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.JsonRpc.Client;
using OmniSharp.Extensions.JsonRpc.Server;
using OmniSharp.Extensions.LanguageServer.Protocol.Shared;
using OmniSharp.Extensions.LanguageServer.Protocol.Workspace;
using OmniSharp.Extensions.LanguageServer.Server;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Startup;
using Notification = OmniSharp.Extensions.JsonRpc.Server.Notification;

namespace Wsd.Server.Lsp;

/// <summary>The connection that a message is routed for.</summary>
/// <param name="Workers">Runs the work, on that connection's share of the threads.</param>
internal sealed record Addressee(WorkspaceHandlers Workspace, DocumentService Documents, TaskFactory Workers, IProgress<Step>? Progress, Task Answered);

/// <summary>
/// OmniSharp's server, with the method table and the document service registered beside its handlers. Messages
/// are handed straight to its router. Its own reader, queue and writer are left idle, because they turn strings into
/// dates, leave some requests unanswered, spin at the end of input, cancel requests unasked, and stop for
/// good at one value that they cannot write. A process has one, which keeps nothing of any client: building and
/// initializing another for each would take longer than all the rest of connecting.
/// </summary>
internal sealed class LanguageServerHost : IDisposable
{
    private const string ChangeFolders = "workspace/didChangeWorkspaceFolders";

    private readonly LanguageServer server;
    private readonly IRequestRouter<ILspHandlerDescriptor> router;
    private readonly ISerializer serializer;
    private readonly Dictionary<string, Method> table = MethodTable.Methods.ToDictionary(method => method.Name);
    private readonly AsyncLocal<Addressee?> addressee = new();

    public LanguageServerHost()
    {
        server = LanguageServer.Create(options =>
        {
            options.WithInput(new Pipe().Reader).WithOutput(Stream.Null).WithServerInfo(new() { Name = Product.Name, Version = Product.Version });
            AddHandlers(options);
        });
        router = server.GetRequiredService<IRequestRouter<ILspHandlerDescriptor>>();
        serializer = server.GetRequiredService<ISerializer>();
        _ = server.Initialize(CancellationToken.None);

        // Given a client's capabilities, the library would register handlers through its idle writer.
        Introduction = (JsonObject)ValueOf(RequestAsync(new(0, "initialize", Parse("""{"capabilities": {}}""")), CancellationToken.None).GetAwaiter().GetResult()!);
    }

    /// <summary>The library's answer to <c>initialize</c>, which is the same for every client.</summary>
    public JsonObject Introduction { get; }

    public static JsonValue ValueOf(string json) =>
        JsoncParser.ParseExact(json) ?? throw new WsdException(ErrorCode.LimitExceeded, $"The params are nested deeper than the limit of {Limits.Nesting} levels.");

    public Method? Find(string name) => table.GetValueOrDefault(name);

    public bool Handles(string name) => table.ContainsKey(name) || DocumentService.Methods.Contains(name) || name == ChangeFolders;

    /// <summary>A message's params as one of the library's types. Capabilities are left out, since it refuses some editors' spelling of them.</summary>
    public T Read<T>(Message message)
    {
        try
        {
            var parameters = ParamsOf(message);
            parameters.Remove("capabilities");
            return parameters.ToObject<T>(serializer.JsonSerializer)!;
        }
        catch (Exception e)
        {
            // Its converters have no one way to fail.
            throw NotValid(message, e);
        }
    }

    /// <returns>The result as JSON, or null if nothing handles the method.</returns>
    public async Task<string?> RouteAsync(Message message, Addressee to, CancellationToken cancellation)
    {
        addressee.Value = to;
        if (message.Method != ChangeFolders)
        {
            return await RequestAsync(new(0, message.Method!, new JArray(message.Params ?? "{}")), cancellation);
        }

        try
        {
            return await NotifyAsync(new(ChangeFolders, ParamsOf(message)), cancellation);
        }
        catch (Exception e) when (e is JsonException or UriFormatException or TargetInvocationException { InnerException: JsonException })
        {
            throw NotValid(message, e);
        }
    }

    public void Dispose() => server.Dispose();

    private static Task<JToken> RunAsync(TaskFactory workers, Method method, Call call, string parameters) =>
        workers.StartNew<Task<JToken>>(async () => new JRaw(ProtocolJson.Write(await method.InvokeAsync(call, parameters))), call.Cancellation).Unwrap();

    private static Task<JToken> RunAsync(TaskFactory workers, Func<Task<JsonValue?>> work, CancellationToken cancellation) =>
        workers.StartNew<Task<JToken>>(async () => new JRaw($"{await work() ?? new JsonNull()}"), cancellation).Unwrap();

    private static WsdException NotValid(Message message, Exception cause) => new(ErrorCode.InvalidParams, $"The params of {message.Method} are not valid: {cause.Message}", cause);

    private static JToken Parse(string json) =>
        JToken.Load(new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None, MaxDepth = ProtocolJson.MaxDepth });

    private static JObject ParamsOf(Message message) => Parse(message.Params ?? "{}") as JObject ?? throw new JsonSerializationException("They must be an object.");

    private void AddHandlers(LanguageServerOptions options)
    {
        foreach (var method in table.Values)
        {
            options.OnJsonRequest(method.Name, (parameters, cancellation) =>
            {
                var to = TakeAddressee();
                return RunAsync(to.Workers, method, new(to.Workspace.Session, cancellation) { Progress = to.Progress, Answered = to.Answered }, (string)parameters[0]!);
            });
        }

        foreach (var name in DocumentService.Methods)
        {
            options.OnJsonRequest(name, (parameters, cancellation) =>
            {
                var to = TakeAddressee();
                return RunAsync(to.Workers, to.Documents.Begin(name, ValueOf((string)parameters[0]!), cancellation), cancellation);
            });
        }

        // The library offers this only to some clients, but it costs the others nothing.
        options.OnInitialized((_, _, result, _) =>
        {
            (result.Capabilities.Workspace ??= new()).WorkspaceFolders = new() { Supported = true, ChangeNotifications = true };
            return Task.CompletedTask;
        });
        options.OnDidChangeWorkspaceFolders(change => TakeAddressee().Workspace.ChangeFolders(change.Event), _ => new() { Supported = true, ChangeNotifications = true });
    }

    /// <summary>If it stayed, a timer or thread that the handler starts for the workspace would keep the connection alive.</summary>
    private Addressee TakeAddressee()
    {
        var taken = addressee.Value!;
        addressee.Value = null;
        return taken;
    }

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
