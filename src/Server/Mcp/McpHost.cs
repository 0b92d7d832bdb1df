using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Startup;

namespace Wsd.Server.Mcp;

/// <summary>Speaks the Model Context Protocol to one agent. No other command comes here, so none loads the SDK.</summary>
internal sealed class McpHost(Agent agent)
{
    // Later revisions of the protocol have no error of its own for a missing resource.
    private const string LastWithNotFound = "2025-11-25";

    private readonly List<AgentTool> tools = [.. FileTools.All, .. SettingTools.All, .. EditTools.All, .. TaskTools.All, .. MacroTools.All];
    private Task lastEdit = Task.CompletedTask;

    /// <summary>Until the input ends.</summary>
    public async Task ServeAsync(Stream input, Stream output, CancellationToken cancellation)
    {
        var options = new McpServerOptions
        {
            ServerInfo = new() { Name = Product.Name, Version = Product.Version },
            ServerInstructions = Instructions(),
            Capabilities = new() { Tools = new(), Resources = new() },
            Handlers = new()
            {
                ListToolsHandler = (_, _) => ValueTask.FromResult(new ListToolsResult { Tools = [.. tools.Where(IsAllowed).Select(Describe)] }),
                CallToolHandler = (request, stop) => CallAsync(request.Params ?? throw Missing("name"), stop),
                ListResourcesHandler = (_, stop) => ValueTask.FromResult(ListRules(stop)),
                ReadResourceHandler = (request, stop) =>
                    ReadRulesAsync(request.Params?.Uri ?? throw Missing("uri"), request.Server.NegotiatedProtocolVersion, stop),
            },
        };
        await using var transport = new AnsweringTransport(input, output);
        await using var server = McpServer.Create(transport, options);
        await server.RunAsync(cancellation);
    }

    private static McpProtocolException Missing(string name) => new($"'{name}' is required.", McpErrorCode.InvalidParams);

    private static Tool Describe(AgentTool tool) => new()
    {
        Name = tool.Name,
        Description = tool.Description,
        InputSchema = JsonElement.Parse($"{tool.Schema}"),
        Annotations = new()
        {
            ReadOnlyHint = tool.IsReadOnly,
            DestructiveHint = !tool.IsReadOnly && !tool.IsAdditive,
            OpenWorldHint = tool is { Needs: Grant.Run, IsReadOnly: false },
        },
    };

    private bool IsAllowed(AgentTool tool) => tool.Needs is not { } grant || agent.Grants.Contains(grant);

    private string Instructions()
    {
        using var session = agent.OpenConfined(CancellationToken.None, ignoresSets: true);
        var call = new Call(session, CancellationToken.None);
        return $"The workspace's folders are {string.Join(", ", call.Snapshot.Workspace.Folders.Select(folder => folder.Uri.LocalPath))}. Paths are absolute, or relative to the first. "
            + "Only the user's active working sets are within reach. A result that is cut says so at its end."
            + (agent.Grants.Contains(Grant.Edit)
                ? " Each edit records a checkpoint that undoes it. Tasks, macros, settings and git's files cannot be edited."
                : "")
            + (RulesFiles.In(call) is [_, ..] rules ? $" The team's rules for agents are in the resources {string.Join(", ", rules)}." : "");
    }

    /// <summary>As the specification has it, only an unknown tool is an error of the protocol. All else goes to the model, which can mend it.</summary>
    private async ValueTask<CallToolResult> CallAsync(CallToolRequestParams request, CancellationToken cancellation)
    {
        var tool = tools.Find(each => each.Name == request.Name)
            ?? throw new McpProtocolException(
                $"There is no tool '{request.Name}'.{Wording.DidYouMean(request.Name, tools.Where(IsAllowed).Select(each => each.Name))}",
                McpErrorCode.InvalidParams);
        var (reply, turn) = (new Reply(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        try
        {
            // Models send several edits at once, and each must meet the file as the one before has left it.
            await (tool.Needs == Grant.Edit ? Interlocked.Exchange(ref lastEdit, turn.Task) : Task.CompletedTask);
            var arguments = IsAllowed(tool)
                ? tool.Admit(new(
                [
                    .. request.Arguments?.Select(each =>
                        new Configuration.Jsonc.JsonProperty(each.Key, JsoncParser.Parse(each.Value.GetRawText()).Root ?? new JsonNull())) ?? [],
                ]))
                : throw new WsdException(
                    ErrorCode.NoPermission, $"{tool.Name} needs the user to start 'wsd mcp' with --allow {$"{tool.Needs}".ToLowerInvariant()}.");
            using var session = agent.OpenConfined(cancellation);
            await Task.Run(() => tool.RunAsync(new(agent, new(session, cancellation), arguments, reply)), cancellation);
        }
        catch (WsdException e)
        {
            reply = new() { IsError = true };
            reply.Text($"{e.Code}: {e.Message}");
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            await Console.Error.WriteLineAsync($"This is a bug in wsd: {e}");
            throw new McpProtocolException($"This is a bug in wsd: {e.Message}", McpErrorCode.InternalError);
        }
        finally
        {
            turn.SetResult();
        }

        return new() { IsError = reply.IsError, Content = [.. reply.Parts.Select(part => new TextContentBlock { Text = part })] };
    }

    private ListResourcesResult ListRules(CancellationToken cancellation)
    {
        using var session = agent.OpenConfined(cancellation, ignoresSets: true);
        var call = new Call(session, cancellation);
        return new()
        {
            Resources = [.. RulesFiles.In(call).Select(uri =>
                new Resource
                {
                    Uri = $"{uri}",
                    Name = uri.Name,
                    Description = $"The rules for agents in {call.Snapshot.Workspace.FolderOf(uri)?.Name}.",
                    MimeType = RulesFiles.MediaTypeOf(uri),
                })],
        };
    }

    private async ValueTask<ReadResourceResult> ReadRulesAsync(string uri, string? revision, CancellationToken cancellation)
    {
        using var session = agent.OpenConfined(cancellation, ignoresSets: true);
        var call = new Call(session, cancellation);
        var file = RulesFiles.In(call).Find(each => each.Equals(ResourceUri.TryParse(uri)))
            ?? throw new McpProtocolException(
                $"There is no resource '{uri}'.",
                string.CompareOrdinal(revision, LastWithNotFound) > 0 ? McpErrorCode.InvalidParams : McpErrorCode.ResourceNotFound);
        try
        {
            return new()
            {
                Contents = [new TextResourceContents { Uri = uri, MimeType = RulesFiles.MediaTypeOf(file), Text = await RulesFiles.ReadAsync(call, file) }],
            };
        }
        catch (WsdException e)
        {
            throw new McpProtocolException(e.Message, McpErrorCode.InternalError);
        }
    }
}
