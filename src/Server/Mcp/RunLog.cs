using Wsd.Configuration.Jsonc;
using Wsd.Server.Sessions;

namespace Wsd.Server.Mcp;

/// <summary>Stands in an editor's place while something runs for an agent: it keeps the start of what is said, and dismisses every question.</summary>
internal sealed class RunLog : IPeer
{
    private readonly List<string> lines = [];
    private long length;

    public void Notify(string method, string parameters)
    {
        if (method is "window/showMessage" or "window/logMessage" && JsoncParser.Parse(parameters).Root?["message"]?.AsString is { } message)
        {
            lock (lines)
            {
                if (length < Reply.MostCharacters)
                {
                    lines.Add(Reply.Start(message, Reply.MostCharacters));
                }

                length += message.Length + 1;
            }
        }
    }

    public Task<string> AskAsync(string method, string parameters, CancellationToken cancellation)
    {
        Notify("window/showMessage", parameters);
        return Task.FromResult("null");
    }

    public void AddTo(Reply reply)
    {
        lock (lines)
        {
            lines.ForEach(reply.Text);
            reply.Note(length > Reply.MostCharacters ? $"Its log was cut, and had {length:N0} characters in all." : null);
        }
    }
}
