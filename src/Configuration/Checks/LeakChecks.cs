using System.Text.RegularExpressions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;

namespace Wsd.Configuration.Checks;

/// <summary>What should not be in a file that others get: credentials, and paths that exist on one machine.</summary>
internal static partial class LeakChecks
{
    // The users of containers, build agents and devices, whose homes are the same for everybody.
    private static readonly string[] SharedHomes =
    [
        "vscode", "node", "runner", "codespace", "coder", "gitpod", "ubuntu", "vagrant",
        "pi", "linuxbrew", "jovyan", "app", "site", "shared", "public", "default",
        "root", "ec2-user", "debian", "lvuser",
    ];

    // Properties that hold paths on the debugged machine, or those baked into a binary.
    private static readonly string[] RemoteNames =
        ["remote", "mapping", "sourcemap", "sourcefilemap", "substitutepath", "pipetransport", "container", "docker"];

    public static void Run(CheckedFile file)
    {
        foreach (var source in file.Kind == FileKind.LocalSettings || !FileKinds.IsOfWorkspace(file.Source.Path) ? [] : file.Files)
        {
            foreach (var (span, kind) in Secrets.Of(source).Found)
            {
                file.Report(new(
                    Rule.Secret, source.At(span), $"This looks like {kind}, in a file that is shared. Revoke it, and take it from the environment instead."));
            }

            var mayHold = file.Kind != FileKind.Snippets && HomeInJson().IsMatch(source.Text);
            foreach (var text in mayHold ? LocalTexts(source, source.Root) : [])
            {
                if (Home().Matches(text.Value).FirstOrDefault(home => !SharedHomes.Contains(home.Groups["user"].Value.ToLowerInvariant())) is { } path)
                {
                    file.Report(new(
                        Rule.MachinePath,
                        source.At(text.Span),
                        $"'{path.Value}' is one person's home folder. Use ${{userHome}}, or move this to settings.local.json."));
                }
            }
        }
    }

    /// <summary>The strings of a value, without the commands, tasks and configurations that are about another machine.</summary>
    private static IEnumerable<JsonString> LocalTexts(SourceFile source, JsonValue value) => value switch
    {
        JsonString text when !RemoteTool().IsMatch(text.Value) => [text],
        JsonArray array => array.Items.Where(item => !RemoteTool().IsMatch(source.Text.AsSpan(item.Span.Start, item.Span.Length)))
            .SelectMany(item => LocalTexts(source, item)),
        JsonObject inner => inner.Written.Where(property => !RemoteNames.Any(remote => property.Name.Contains(remote, StringComparison.OrdinalIgnoreCase)))
            .SelectMany(property => LocalTexts(source, property.Value)),
        _ => [],
    };

    [GeneratedRegex("""(?<![\w./\\-])(?:ssh|scp|rsync|docker|podman|kubectl|miDebuggerServerAddress|pipeTransport)[\s"]""")]
    private static partial Regex RemoteTool();

    /// <summary>Rules most files out in one pass over the raw text, where a separator may be escaped.</summary>
    [GeneratedRegex(@"(?:home|[Uu]sers)[\\/]")]
    private static partial Regex HomeInJson();

    [GeneratedRegex("""(?<=^|[\s"'=:;,]|file://|-[IL])(?:/home/|/Users/|/?[A-Za-z]:[\\/]{1,2}[Uu]sers[\\/]{1,2})(?<user>\w[\w.-]*)""")]
    private static partial Regex Home();
}
