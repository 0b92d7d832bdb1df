using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Disks;

namespace Wsd.Server.Proxy.Servers;

/// <summary>The built-in <c>language-servers.json</c> with the user's merged over it. A workspace has no say here.</summary>
internal sealed class ServerList
{
    private const string FileName = "language-servers.json";

    private static readonly string[] ProgramEndings = [".exe", ".cmd", ".bat", ".js", ".cjs", ".mjs"];

    private readonly List<KnownServer> servers;

    /// <param name="warn">Is told of each mistake in the user's file. An entry that has one is left out.</param>
    public ServerList(IFileSource disk, string userFolder, Action<string> warn)
    {
        var file = SourceFile.Read(disk, Path.Join(userFolder, FileName));
        foreach (var problem in file.Problems)
        {
            warn(problem.ToString());
        }

        var own = new List<JsonProperty>();
        foreach (var entry in file.Root.Properties)
        {
            if (ServerEntry.MistakesIn(entry.Value).FirstOrDefault() is { } mistake)
            {
                warn($"{file.At(mistake.Span)}: {mistake.Message} The entry '{entry.Name}' is ignored.");
            }
            else
            {
                own.Add(entry);
            }
        }

        var all = (JsonObject)SettingsTree.Merge(BuiltIn(), new JsonObject(own));
        servers = [.. all.Properties.OrderBy(entry => !own.Exists(mine => mine.Name == entry.Name)).Select(entry => ServerEntry.Read(entry.Name, entry.Value))];
    }

    public static JsonObject BuiltIn()
    {
        using var text = new StreamReader(typeof(ServerList).Assembly.GetManifestResourceStream(FileName)!);
        return (JsonObject)JsoncParser.ParseExact(text.ReadToEnd())!;
    }

    /// <summary>
    /// The server that the first telling word of a command names, so that <c>npx</c> or
    /// <c>node</c> may come before it. An option's path is none.
    /// </summary>
    public KnownServer For(string[] command) =>
        command.Where((word, i) => !word.Contains('=') && !(i > 0 && command[i - 1].StartsWith('-') && word.Contains('/') && !Path.HasExtension(word)))
            .Select(NameOf)
            .Select(name => servers.Find(server => server.Commands.Contains(name))).FirstOrDefault(server => server is not null) ?? new(Name: null);

    private static string NameOf(string word) => word.StartsWith('-') ? word
        : ProgramEndings.Contains(Path.GetExtension(word), StringComparer.OrdinalIgnoreCase) ? Path.GetFileNameWithoutExtension(word)
        : Path.GetFileName(word).Split('@')[0];
}
