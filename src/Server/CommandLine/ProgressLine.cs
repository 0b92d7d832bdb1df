using System.Text;
using Wsd.Server.Methods;

namespace Wsd.Server.CommandLine;

/// <summary>One line of standard error that tells what is going on, and is gone afterwards. Only a terminal gets it.</summary>
internal sealed class ProgressLine : IProgress<Step>, IDisposable
{
    // A line that wraps could not be written over.
    private const int Width = 72;

    private readonly StandardStream stream = new(isError: true);
    private string shown = "";

    public void Report(Step value) =>
        Show(string.Concat(value.Message.Where(c => !char.IsControl(c)).Take(Width)) + (value.Percent is { } percent ? $" {percent}%" : ""));

    public void Dispose() => Show("");

    private void Show(string text)
    {
        if (text != shown && stream.IsTerminal && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            stream.Write(Encoding.UTF8.GetBytes($"\r{text}\e[K"));
        }

        shown = text;
    }
}
