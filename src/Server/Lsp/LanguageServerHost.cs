using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Reactive.PlatformServices;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.JsonRpc.Client;
using OmniSharp.Extensions.JsonRpc.Server;
using OmniSharp.Extensions.LanguageServer.Protocol.Shared;
using OmniSharp.Extensions.LanguageServer.Server;
using Wsd.Configuration.Jsonc;
using Wsd.Server.Documents;
using Wsd.Server.Methods;

namespace Wsd.Server.Lsp;

/// <summary>The connection that a message is routed for.</summary>
/// <param name="Workers">Runs the work, on that connection's share of the threads.</param>
internal sealed record Addressee(WorkspaceHandlers Workspace, DocumentService Documents, TaskFactory Workers, IProgress<Step>? Progress, Task Answered);

/// <summary>
/// OmniSharp's server, with the method table and the document service as its handlers. Messages are handed straight
/// to its router. Its own reader, queue and writer are left idle, because they turn strings into dates, leave some
/// requests unanswered, spin at the end of input, cancel requests unasked, and stop for good at one value that they
/// cannot write. A process has one, which keeps nothing of any client. It is built while the first client is greeted.
/// </summary>
internal sealed class LanguageServerHost
{
    private readonly AsyncLocal<Addressee?> addressee = new();
    private readonly ConcurrentDictionary<string, IRequestDescriptor<ILspHandlerDescriptor>> routes = [];
    private readonly Task<IRequestRouter<ILspHandlerDescriptor>> building;

    public LanguageServerHost() => building = Task.Run(Build);

    // Not awaited, since a handler must take its snapshot before the next message starts.
    private IRequestRouter<ILspHandlerDescriptor> Router => building.GetAwaiter().GetResult();

    public static bool Handles(string name) => MethodTable.Find(name) is not null || DocumentService.Methods.Contains(name);

    /// <summary>Runs a message that it <see cref="Handles"/>, and gives the result as JSON.</summary>
    public async Task<string> RouteAsync(Message message, Addressee to, CancellationToken cancellation)
    {
        // As text in a list, the params pass the library unread.
        var request = new Request(0, message.Method!, new JArray(message.Params ?? "{}"));
        addressee.Value = to;
        var response = await Router.RouteRequest(routes.GetOrAdd(request.Method, _ => Router.GetDescriptors(request)), request, cancellation);
        return (string)((JRaw)((OutgoingResponse)response.Value!).Result!).Value!;
    }

    private static Task<JToken> RunAsync(TaskFactory workers, Method method, Call call, string parameters) =>
        workers.StartNew<Task<JToken>>(async () => new JRaw(ProtocolJson.Write(await method.InvokeAsync(call, parameters))), call.Cancellation).Unwrap();

    private static Task<JToken> RunAsync(TaskFactory workers, Func<Task<JsonValue?>> work, CancellationToken cancellation) =>
        workers.StartNew<Task<JToken>>(async () => new JRaw($"{await work() ?? new JsonNull()}"), cancellation).Unwrap();

    /// <summary>The library's schedulers start a timer that would wake an idle process twice a minute, to tidy up after schedulers that have gone.</summary>
    private static void StopHousekeeping() =>
        (typeof(SystemClock).GetField(
            "_systemClockChangedHandlerCollector", BindingFlags.NonPublic | BindingFlags.Static)?.GetValue(null) as IDisposable)?.Dispose();

    private IRequestRouter<ILspHandlerDescriptor> Build()
    {
        var server = LanguageServer.Create(options => AddHandlers(options.WithInput(new Pipe().Reader).WithOutput(Stream.Null)));
        StopHousekeeping();
        return server.GetRequiredService<IRequestRouter<ILspHandlerDescriptor>>();
    }

    private void AddHandlers(LanguageServerOptions options)
    {
        foreach (var method in MethodTable.Methods)
        {
            options.OnJsonRequest(method.Name, (parameters, cancellation) =>
            {
                var to = TakeAddressee();
                return RunAsync(
                    to.Workers, method, new(to.Workspace.Session, cancellation) { Progress = to.Progress, Answered = to.Answered }, (string)parameters[0]!);
            });
        }

        foreach (var name in DocumentService.Methods)
        {
            options.OnJsonRequest(name, (parameters, cancellation) =>
            {
                var to = TakeAddressee();
                return RunAsync(to.Workers, to.Documents.Begin(name, LspParams.ValueOf((string)parameters[0]!), cancellation), cancellation);
            });
        }
    }

    /// <summary>If it stayed, a timer or thread that the handler starts for the workspace would keep the connection alive.</summary>
    private Addressee TakeAddressee()
    {
        var taken = addressee.Value!;
        addressee.Value = null;
        return taken;
    }
}
