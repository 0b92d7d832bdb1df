using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Acornima.Ast;
using Jint;
using Jint.Native;
using Jint.Native.Object;
using Jint.Native.Promise;
using Jint.Native.Temporal;
using Jint.Runtime;
using Jint.Runtime.Interop;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;

namespace Wsd.Extensions.Scripts;

/// <summary>The script host on Jint: an event loop, and the few calls of <c>native.d.ts</c>. All else is the JavaScript that Node.js runs too.</summary>
public sealed class EmbeddedHost : IDisposable
{
    /// <summary>Enough for some ten thousand calls, as in Node.js.</summary>
    public const int StackBytes = 32 * 1024 * 1024;

    private readonly BlockingCollection<string> input;
    private readonly Action<string> write;
    private readonly Task<Prepared<Script>> firstScript;
    private readonly Engine engine;
    private readonly List<(JsValue Promise, JsValue Reason)> unhandled = [];

    /// <param name="input">The lines from <c>wsd</c>.</param>
    public EmbeddedHost(BlockingCollection<string> input, Action<string> write)
    {
        (this.input, this.write) = (input, write);
        SkipTimeZones();

        // The parser's first use compiles much of it, so that happens while the engine is made.
        firstScript = Task.Factory.StartNew(ParseFirstScript, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        engine = new(options => options.Constraints.StackOverflowGuard = true);
    }

    /// <summary>Serves for as long as the process lives, on a thread with <see cref="StackBytes"/>.</summary>
    public void Run()
    {
        engine.Advanced.PromiseRejectionTracker += (_, e) =>
        {
            unhandled.RemoveAll(known => ReferenceEquals(known.Promise, e.Promise));
            if (e.Operation == PromiseRejectionOperation.Reject)
            {
                unhandled.Add((e.Promise, e.Value ?? JsValue.Undefined));
            }

        };

        var natives = Natives();
        var host = engine.Invoke(engine.Evaluate(firstScript.GetAwaiter().GetResult()), natives, ScriptFiles.Folder).AsObject();
        while (true)
        {
            // Messages and timers take turns, so that neither can starve the other.
            if (input.TryTake(out var line, (int)Math.Min(Call(host, "untilDue").AsNumber(), int.MaxValue)))
            {
                Step(host, "receive", line);
            }

            Step(host, "runDue");
        }
    }

    public void Dispose() => engine.Dispose();

    private static Prepared<Script> ParseFirstScript() => Engine.PrepareScript(File.ReadAllText(ScriptFiles.EmbeddedHost), ScriptFiles.EmbeddedHost);

    /// <summary>
    /// Jint would read all of the system's time zones as it starts. It is shown a folder
    /// without any, and later reads those that it is asked for.
    /// </summary>
    private static void SkipTimeZones()
    {
        const string Variable = "TZDIR";
        var zones = Environment.GetEnvironmentVariable(Variable);
        Environment.SetEnvironmentVariable(Variable, ScriptFiles.Folder);
        _ = DefaultTimeZoneProvider.Instance;
        Environment.SetEnvironmentVariable(Variable, zones);
        TimeZoneInfo.ClearCachedData();
    }

    private static string Fact(string name) => name switch
    {
        "platform" => Platforms.Current switch { Platform.Windows => "win32", Platform.Mac => "darwin", _ => "linux" },
        "arch" => RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant(),
        "home" => LocalPath.Home,
        "temp" => Path.TrimEndingDirectorySeparator(Path.GetTempPath()),
        "host" => System.Net.Dns.GetHostName(),
        "user" => Environment.UserName,
        "release" => Environment.OSVersion.Version.ToString(3),
        "cwd" => Environment.CurrentDirectory,
        _ => Environment.ProcessorCount.ToString(CultureInfo.InvariantCulture),
    };

    private static JsValue ToAsciiHost(string host)
    {
        try
        {
            return Ascii.IsValid(host) ? host.ToLowerInvariant() : new IdnMapping().GetAscii(host.ToLowerInvariant());
        }
        catch (ArgumentException)
        {
            return JsValue.Null;
        }
    }

    private JsValue Call(ObjectInstance host, string name, params JsValue[] arguments) => engine.Call(host.Get(name), arguments);

    /// <summary>One turn of the loop. A promise that is still without a handler at its end has none.</summary>
    private void Step(ObjectInstance host, string name, params JsValue[] arguments)
    {
        Call(host, name, arguments);
        for (engine.Advanced.ProcessTasks(); unhandled is [var (_, reason), ..]; engine.Advanced.ProcessTasks())
        {
            unhandled.RemoveAt(0);
            Call(host, "uncaught", reason);
        }
    }

    private JsObject Natives()
    {
        var started = Stopwatch.GetTimestamp();
        var natives = new JsObject(engine);
        Add("write", (line, _) =>
        {
            write(line);
            return JsValue.Undefined;
        });
        Add("read", (_, _) => input.Take());
        Add("evaluate", (code, filename) => engine.Evaluate(code, filename));
        Add("readFile", (path, _) => File.Exists(path) ? DecodedText.Decode(File.ReadAllBytes(path)).Text : JsValue.Null);
        Add("resolve", (folder, path) => Path.GetFullPath(path, Path.GetFullPath(folder)));
        Add("fact", (name, _) => Fact(name));
        Add("now", (_, _) => Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        Add("randomUUID", (_, _) => Guid.NewGuid().ToString());
        Add("encodeUtf8", (text, _) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text)));
        Add("decodeUtf8", (bytes, _) => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(bytes)));
        Add("toAsciiHost", (host, _) => ToAsciiHost(host));
        return natives;

        void Add(string name, Func<string, string, JsValue> run) => natives.Set(name, new ClrFunction(engine, name, (_, arguments) =>
        {
            try
            {
                return run(arguments.At(0).ToString(), arguments.At(1).ToString());
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
            {
                throw new JavaScriptException(engine.Intrinsics.Error, e.Message);
            }
        }));
    }
}
