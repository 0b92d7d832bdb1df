using System.Diagnostics;
using System.Globalization;

namespace Wsd.Runner;

/// <summary>A language server that has been started and has answered <c>initialize</c>.</summary>
internal sealed class Server : IDisposable
{
    private readonly Process process;

    public Server(Bench bench, Contender contender, string capabilities = "{}")
    {
        Talk = new(process = Race.Start(contender, bench.Tree.Root));
        Talk.Request("initialize", $$"""{"rootUri":"{{bench.Tree.Uri(contender.Folder)}}","capabilities":{{capabilities}}}""");
        Talk.Notify("initialized", "{}");
    }

    public Conversation Talk { get; }

    /// <summary>Its figures as they are now.</summary>
    public Process Process
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    /// <summary>How many milliseconds its living threads have run. The process's own total is counted in steps of ten.</summary>
    public double RunTime => Directory.GetDirectories($"/proc/{process.Id}/task")
        .Sum(thread => long.Parse(File.ReadAllText(Path.Join(thread, "schedstat")).Split(' ')[0], CultureInfo.InvariantCulture)) / 1e6;

    /// <summary>Not every peer ends with its input.</summary>
    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        Talk.Dispose();
    }
}
