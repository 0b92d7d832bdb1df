using System.Globalization;
using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.Server.Processes;
using Wsd.Server.Startup;

namespace Wsd.Server.Scripts;

/// <summary>Clients see these names.</summary>
internal enum Engine
{
    Embedded,
    Node,
}

/// <summary>How the settings want scripts to be run.</summary>
internal sealed class ScriptRuntime(SettingsView view)
{
    /// <summary>The first argument of <c>wsd</c> as the embedded host.</summary>
    public const string HostCommand = "script-host";

    private const int UsualMebibytes = 1024;

    private static Task<ChildProcess>? spare;

    public int MemoryMebibytes { get; private init; } = (int)Math.Clamp(Number(view, "memoryLimit") ?? UsualMebibytes, 64, 1 << 20);

    public TimeSpan BusyLimit { get; private init; } = Number(view, "busyTimeout") is > 0 and var seconds
        ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
        : TimeSpan.MaxValue;

    /// <summary>Null if it depends on the script.</summary>
    public Engine? Chosen => view.Unscoped.Get("wsd.scripts.runtime")?.AsString switch { "node" => Engine.Node, "embedded" => Engine.Embedded, _ => null };

    public bool HasNode => ProgramSearch.Find(NodeName, view.Client.Environment) is not null;

    private string NodeName => view.Unscoped.Get("wsd.scripts.nodePath")?.AsString is { Length: > 0 } name ? name : "node";

    /// <summary>For a script of our own, which needs what it needs whatever the user allows a macro.</summary>
    public static ScriptRuntime Generous(SettingsView view) => new(view) { MemoryMebibytes = UsualMebibytes, BusyLimit = TimeSpan.MaxValue };

    /// <summary>Lets the engine start up beside a command that will soon need it, which halves the time to a first result.</summary>
    public static void StartSpare() =>
        spare = Task.Factory.StartNew(() => StartEmbedded(ClientEnvironment.Own), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <param name="needer">What needs Node.js, should it be missing.</param>
    public ChildProcess Start(Engine engine, string needer)
    {
        var environment = view.Client.Environment;
        var folder = view.Snapshot.Workspace.Folders.Where(each => each.Uri.IsFile).Select(each => each.Uri.LocalPath).FirstOrDefault(Directory.Exists);
        var ready = Interlocked.Exchange(ref spare, null);
        if (engine == Engine.Embedded)
        {
            var host = ready?.GetAwaiter().GetResult() ?? StartEmbedded(environment);
            var place = Convert.ToBase64String(Encoding.UTF8.GetBytes(folder ?? ""));
            host.Input.Write(Encoding.UTF8.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{MemoryMebibytes} {place}\n")));
            return host;
        }

        _ = ready?.ContinueWith(unused => unused.Result.Kill(withStrays: false), TaskScheduler.Default);
        var node = ProgramSearch.Find(NodeName, environment)
            ?? throw new WsdException(
                ErrorCode.ScriptFailed, $"{needer} needs Node.js, and '{NodeName}' cannot be found. Install it, or name it in wsd.scripts.nodePath.");
        return new([node, $"--max-old-space-size={MemoryMebibytes}", ScriptFiles.NodeHost], new(environment, folder) { ReadsError = true });
    }

    /// <summary>Its first line of input gives its limit and its folder, so that it can start before the settings are read.</summary>
    private static ChildProcess StartEmbedded(ClientEnvironment environment)
    {
        // Mapping compiled code twice slows the start, and guards nothing in a process whose scripts have the user's rights anyway.
        KeyValuePair<string, string?>[] variables = [new("DOTNET_EnableDiagnostics", "0"), new("DOTNET_EnableWriteXorExecute", "0")];
        return new([.. Product.Command, HostCommand], new(environment) { ReadsError = true, Variables = variables });
    }

    private static double? Number(SettingsView view, string name) => (view.Unscoped.Get($"wsd.scripts.{name}") as JsonNumber)?.Value;
}
