using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.Server.Documents;
using Wsd.Server.Sessions;

namespace Wsd.Server.Methods;

/// <summary>What a method runs with.</summary>
/// <param name="View">The settings at the method's turn in the order of requests.</param>
internal sealed record Call(Session Session, SettingsView View, CancellationToken Cancellation)
{
    public Call(Session session, CancellationToken cancellation)
        : this(session, session.View, cancellation)
    {
    }

    public OpenDocuments Documents { get; } = Session.Documents;

    public Caller Caller { get => field ??= new(Session.Peer, Session.Parts, Session.Features.Unit); init; }

    /// <summary>Hears how far long work has come, if the client asked for that.</summary>
    public IProgress<Step>? Progress { get; init; }

    /// <summary>Ends once the answer is on its way, so that what refers to it can be sent after it.</summary>
    public Task Answered { get; init; } = Task.CompletedTask;

    public Snapshot Snapshot => View.Snapshot;

    public Installation Installation => View.Snapshot.Installation;
}

/// <summary>How far some long work has come.</summary>
internal sealed record Step(string Message, int? Percent = null);

/// <summary>Params or a result with no fields.</summary>
internal sealed record Nothing;

/// <summary>A row of the <see cref="MethodTable"/>.</summary>
internal abstract class Method(string name, string summary)
{
    public string Name => name;

    public string Summary => summary;

    /// <summary>Whether it changes anything. Such a method finishes before a connection's next one starts.</summary>
    public bool Mutates { get; init; }

    /// <summary>Whether later messages pass it all the same, because it runs code that may wait for them.</summary>
    public bool RunsAside { get; init; }

    /// <summary>Whether it is refused until the workspace is trusted.</summary>
    public bool NeedsTrust { get; init; }

    public abstract Type ParamsType { get; }

    public abstract Type ResultType { get; }

    /// <summary>Runs the method on params in JSON.</summary>
    public abstract Task<object> InvokeAsync(Call call, string json);
}

internal class Method<TParams, TResult>(string name, string summary, Func<Call, TParams, TResult> run) : Method(name, summary)
    where TParams : class
    where TResult : class
{
    public override Type ParamsType => typeof(TParams);

    public override Type ResultType => typeof(TResult);

    public TResult Invoke(Call call, TParams parameters) => run(Admit(call), parameters);

    public override Task<object> InvokeAsync(Call call, string json) => Task.FromResult<object>(Invoke(call, Read(json)));

    protected TParams Read(string json) => (TParams)ProtocolJson.ReadParams(json, ParamsType);

    protected Call Admit(Call call) =>
        NeedsTrust && !call.Snapshot.IsTrusted ? throw new WsdException(ErrorCode.Untrusted, $"This needs a trusted workspace. {Wording.HowToTrust}") : call;
}

/// <summary>A method that waits for something, such as a client's answer, and holds no thread meanwhile.</summary>
internal sealed class AsyncMethod<TParams, TResult> : Method<TParams, TResult>
    where TParams : class
    where TResult : class
{
    private readonly Func<Call, TParams, Task<TResult>> runAsync;

    public AsyncMethod(string name, string summary, Func<Call, TParams, Task<TResult>> runAsync)
        : base(name, summary, (call, parameters) => runAsync(call, parameters).GetAwaiter().GetResult()) => this.runAsync = runAsync;

    public Task<TResult> InvokeAsync(Call call, TParams parameters) => runAsync(Admit(call), parameters);

    public override async Task<object> InvokeAsync(Call call, string json) => await InvokeAsync(call, Read(json));
}
