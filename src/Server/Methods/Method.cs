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

    public Snapshot Snapshot => View.Snapshot;

    public Installation Installation => View.Snapshot.Installation;
}

/// <summary>Params or a result with no fields.</summary>
internal sealed record Nothing;

/// <summary>A row of the <see cref="MethodTable"/>.</summary>
internal abstract class Method(string name, string summary)
{
    public string Name => name;

    public string Summary => summary;

    /// <summary>Whether it changes anything. Such a method finishes before a connection's next one starts.</summary>
    public bool Mutates { get; init; }

    /// <summary>Whether it is refused until the workspace is trusted.</summary>
    public bool NeedsTrust { get; init; }

    public abstract Type ParamsType { get; }

    public abstract Type ResultType { get; }

    /// <summary>Runs the method on params in JSON.</summary>
    public abstract object Invoke(Call call, string json);
}

internal sealed class Method<TParams, TResult>(string name, string summary, Func<Call, TParams, TResult> run) : Method(name, summary)
    where TParams : class
    where TResult : class
{
    public override Type ParamsType => typeof(TParams);

    public override Type ResultType => typeof(TResult);

    public TResult Invoke(Call call, TParams parameters) => NeedsTrust && !call.Snapshot.IsTrusted
        ? throw new WsdException(ErrorCode.Untrusted, $"{Name} needs a trusted workspace. {Wording.HowToTrust}")
        : run(call, parameters);

    public override object Invoke(Call call, string json) => Invoke(call, (TParams)ProtocolJson.ReadParams(json, ParamsType));
}

/// <summary>A message that the server sends unasked, to a client that subscribed to its topic.</summary>
internal sealed record Notification(string Name, Topic Topic, string Summary, Type ParamsType);
