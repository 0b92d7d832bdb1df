using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Macros;

/// <summary>Turns TypeScript into JavaScript. Loading the compiler takes seconds, so its results are kept on the disk, and its process for a while.</summary>
internal sealed class Transpiler : IDisposable
{
    private static readonly TimeSpan Linger = TimeSpan.FromMinutes(2);

    private readonly Lock gate = new();
    private readonly Session session;
    private readonly ITimer idle;
    private Script? compiler;

    private Transpiler(Session session) =>
        (this.session, idle) = (session, TimeProvider.System.CreateTimer(_ => compiler?.Dispose(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan));

    /// <summary>The macro's JavaScript. This also gives it its source map.</summary>
    /// <param name="engine">Overrules the settings.</param>
    public static async Task<string> RunAsync(Call call, Macro macro, Engine? engine)
    {
        var cache = new ScriptCache(call.Installation, "typescript");
        var name = Reading.EtagOf(Encoding.UTF8.GetBytes($"{Product.Build}\n{macro.Source}"));
        if (cache.Read(name) is not { Problems: [], Root: var result } || result["code"] is not JsonString || result["mappings"] is not JsonString)
        {
            result = await call.Session.Parts.Get(() => new Transpiler(call.Session)).CompileAsync(macro, engine, call.Cancellation);
            if (macro.Uri is not null)
            {
                cache.Keep(name, $"{result}");
            }
        }

        macro.Map = new(result["mappings"]!.AsString!);
        return result["code"]!.AsString!;
    }

    public void Dispose() => idle.Dispose();

    private async Task<JsonObject> CompileAsync(Macro macro, Engine? engine, CancellationToken cancellation)
    {
        var compiled =
            await Compiler(engine).AskAsync("script/transpile", JsonObject.Of(("source", macro.Source), ("compiler", ScriptFiles.Compiler)), cancellation);
        return compiled["problem"]?.AsString is { } problem
            ? throw new WsdException(ErrorCode.ScriptFailed, $"{macro.PlaceOf((int)((JsonNumber)compiled["line"]!).Value)}: SyntaxError: {problem}")
            : (JsonObject)compiled;
    }

    private Script Compiler(Engine? engine)
    {
        lock (gate)
        {
            idle.Change(Linger, Timeout.InfiniteTimeSpan);
            var limits = ScriptRuntime.Generous(session.View);
            return compiler = compiler is { IsAlive: true }
                ? compiler
                : new(session, "The TypeScript compiler", engine ?? limits.Chosen ?? Engine.Embedded, limits: limits);
        }
    }
}
