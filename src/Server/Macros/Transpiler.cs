using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Providers;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;
using Wsd.Server.Startup;

namespace Wsd.Server.Macros;

/// <summary>Turns TypeScript into JavaScript. Loading the compiler takes seconds, so its results are kept on the disk, and its process for a while.</summary>
internal sealed class Transpiler : IDisposable
{
    private const int MostCached = 500;

    private static readonly TimeSpan Linger = TimeSpan.FromMinutes(2);

    private readonly Lock gate = new();
    private readonly Session session;
    private readonly ITimer idle;
    private Script? compiler;

    private Transpiler(Session session) => (this.session, idle) = (session, TimeProvider.System.CreateTimer(_ => compiler?.Dispose(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan));

    /// <summary>The macro's JavaScript. This also gives it its source map.</summary>
    public static async Task<string> RunAsync(Call call, Macro macro)
    {
        var (disk, folder) = (call.Installation.Disk, Path.Join(call.Installation.StateFolder, "cache", "typescript"));
        var path = Path.Join(folder, $"{Reading.EtagOf(Encoding.UTF8.GetBytes($"{Product.Build}\n{macro.Source}"))}.json");
        if (SourceFile.Read(disk, path) is not { Problems: [], Root: var result } || result["code"] is not JsonString || result["mappings"] is not JsonString)
        {
            var compiled = await call.Session.Parts.Get(() => new Transpiler(call.Session)).Compiler()
                .AskAsync("script/transpile", JsonObject.Of(("source", macro.Source), ("compiler", ScriptFiles.Compiler)), call.Cancellation);
            result = compiled["problem"]?.AsString is { } problem ? throw new WsdException(ErrorCode.ScriptFailed, $"{macro.PlaceOf((int)((JsonNumber)compiled["line"]!).Value)}: SyntaxError: {problem}") : (JsonObject)compiled;
            Keep(disk, path, macro.Uri is null ? null : result);
        }

        macro.Map = new(result["mappings"]!.AsString!);
        return result["code"]!.AsString!;
    }

    public void Dispose() => idle.Dispose();

    private static void Keep(Disk disk, string path, JsonObject? result)
    {
        try
        {
            if (result is not null)
            {
                disk.Write(path, Encoding.UTF8.GetBytes($"{result}"), overwrite: true);
                Disk.List(Path.GetDirectoryName(path)!).OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostCached).ToList().ForEach(file => file.Delete());
            }
        }
        catch (Exception e) when (e is WsdException or IOException or UnauthorizedAccessException)
        {
            // Without the cache it is only slower.
        }
    }

    private Script Compiler()
    {
        lock (gate)
        {
            idle.Change(Linger, Timeout.InfiniteTimeSpan);
            var limits = ScriptRuntime.Generous(session.View);
            return compiler = compiler is { IsAlive: true } ? compiler : new(session, "The TypeScript compiler", limits.Chosen ?? Engine.Embedded, limits: limits);
        }
    }
}
