using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.Server.CommandLine;

namespace Wsd.Server.Scripts;

/// <summary><c>wsd</c> as the child process that runs scripts on the embedded engine.</summary>
internal static class HostProgram
{
    /// <summary>As Node.js says it, so that one test serves for both.</summary>
    public const string OutOfMemory = "heap out of memory";

    /// <summary>It ends with its input, whatever the script is doing.</summary>
    public static int Run()
    {
        var (lines, output) = (new BlockingCollection<string>(), new StandardStream(isError: false));
        var lastWords = Encoding.UTF8.GetBytes(OutOfMemory + '\n');
        new Thread(Host, EmbeddedHost.StackBytes) { IsBackground = true, Name = "script" }.Start();

        // A message that does nothing has wsd load what it takes to hear one, while it would only wait for the engine.
        output.Write("\x1e{\"id\":0,\"method\":\"script/flush\"}\n"u8);
        using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8);
        if (input.ReadLine()?.Split(' ') is [var mebibytes, var folder])
        {
            AppContext.SetData("GCHeapHardLimit", ulong.Parse(mebibytes, CultureInfo.InvariantCulture) * Limits.MiB);
            GC.RefreshMemoryLimit();
            Environment.CurrentDirectory = folder.Length > 0 ? Encoding.UTF8.GetString(Convert.FromBase64String(folder)) : ".";
        }

        while (input.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return 0;

        void Host()
        {
            try
            {
                using var host = new EmbeddedHost(lines, text => output.Write(Encoding.UTF8.GetBytes(text)));
                host.Run();
            }
            catch (Exception e)
            {
                new StandardStream(isError: true).Write(
                    e is OutOfMemoryException ? lastWords : Encoding.UTF8.GetBytes($"The embedded engine has failed: {e.Message}\n"));
                Environment.Exit(1);
            }
        }
    }
}
