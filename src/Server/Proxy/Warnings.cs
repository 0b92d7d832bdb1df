using System.Collections.Concurrent;
using Wsd.Server.CommandLine;
using Wsd.Server.Startup;

namespace Wsd.Server.Proxy;

/// <summary>Says each thing once on standard error, under this program's name, as the server writes there too.</summary>
internal sealed class Warnings
{
    private readonly ConcurrentDictionary<string, bool> said = [];

    public void Say(string message)
    {
        if (said.TryAdd(message, true))
        {
            Terminal.Error.Line(new($"{Product.Name}: ", Style.Yellow), message);
        }
    }
}
