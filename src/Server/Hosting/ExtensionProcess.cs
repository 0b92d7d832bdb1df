using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Hosting;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Hosting;

/// <summary>The process of one extension, and of those that share exports with it. So a crash ends no others, and has no doubt whose it was.</summary>
internal sealed class ExtensionProcess
{
    // VS Code gives as long.
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly List<HostedExtension> hosted = [];

    /// <summary>Extensions are written for Node.js, so they get it wherever there is one.</summary>
    public ExtensionProcess(Session session, string name)
    {
        var limits = new ScriptRuntime(session.View);
        Script = new(session, name, limits.Chosen ?? (limits.HasNode ? Engine.Node : Engine.Embedded)) { Locate = Locate };
        Script.Caller.Parts.Get(() => this);
    }

    public Script Script { get; }

    /// <summary>Whether its end was asked for.</summary>
    public bool IsRetired { get; private set; }

    public IReadOnlyList<HostedExtension> Hosted
    {
        get
        {
            lock (gate)
            {
                return [.. hosted];
            }
        }
    }

    /// <summary>Whether nothing has started in it, and nothing was registered by an extension before it failed.</summary>
    public bool IsOfNoUse => Hosted.All(each => each.Activation.Error is not null) && !Script.HasRegistered;

    public void Add(HostedExtension extension)
    {
        lock (gate)
        {
            hosted.Add(extension);
        }
    }

    /// <returns>How many milliseconds it took.</returns>
    /// <exception cref="WsdException">It threw, or the process has ended.</exception>
    public async Task<double> ActivateAsync(ExtensionCode code)
    {
        var answer =
            await Script.AskAsync("script/activate", JsonObject.Of(("id", code.Id), ("folder", code.Folder), ("main", code.Main)), CancellationToken.None);
        return Math.Round(((JsonNumber)answer["milliseconds"]!).Value, 1);
    }

    public void NoteUnsupported(string api, string stack) => Blame(stack).Extension.NoteUnsupported(api);

    public Task RetireAsync()
    {
        IsRetired = true;
        return Task.Run(async () =>
        {
            using var patience = new CancellationTokenSource(Farewell);
            await ((Task)Script.AskAsync("script/deactivate", JsonObject.Empty, patience.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Script.Dispose();
            await Script.Ended;
        });
    }

    /// <summary>The extension whose code is innermost in a stack trace, and where. With none in it, the latest.</summary>
    private (HostedExtension Extension, ScriptFrame? Frame) Blame(string stack) =>
        Hosted.Reverse().Select(each => (each, Frame: ScriptFrame.Innermost(stack, each.Code.Folder))).MinBy(found => found.Frame?.Depth ?? int.MaxValue);

    private string? Locate(string stack) => Blame(stack).Frame is { } frame ? $"{frame.Path}:{frame.Line}" : null;
}
