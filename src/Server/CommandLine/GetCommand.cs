using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd config get</c>. Scripts call it in loops, so its plain form is read without the parser's library, which takes a sixth of a run.</summary>
internal sealed record GetCommand(string? Section, string? File, string? Language, bool Resolves, bool WantsJson)
{
    /// <summary>Null, with nothing done, unless the key comes first and each flag is known and given once.</summary>
    public static int? TryAtOnce(string[] arguments)
    {
        if (arguments is not ["config", "get", [not '-', ..] section, ..])
        {
            return null;
        }

        var command = new GetCommand(section, null, null, Resolves: false, WantsJson: false);
        List<string> seen = [], common = [];
        for (var i = 3; i < arguments.Length; i++)
        {
            var (flag, hasValue) = (arguments[i], i + 1 < arguments.Length && arguments[i + 1] is [not '-', ..]);
            switch (flag)
            {
                case var _ when seen.Contains(flag):
                    return null;
                case "--json":
                    command = command with { WantsJson = true };
                    break;
                case "--resolve":
                    command = command with { Resolves = true };
                    break;
                case "--file" when hasValue:
                    command = command with { File = arguments[++i] };
                    break;
                case "--language" when hasValue:
                    command = command with { Language = arguments[++i] };
                    break;
                case "--trust":
                    common.Add(flag);
                    break;
                case "--workspace" or "--user-data-dir" or "--extensions-dir" or "--state-dir" or "--profile" or "--os" when hasValue:
                    common.Add(flag + "=" + arguments[++i]);
                    break;
                default:
                    return null;
            }

            seen.Add(flag);
        }

        return command.Run(new(Launch.Parse(common.ToArray(), ClientEnvironment.Own)!));
    }

    public static int NotSet(LocalRun run, string key, ResourceUri? uri)
    {
        var known = run.Snapshot.Installation.Catalogue.Keys.Concat(run.Session.View.For(uri).ConfiguredKeys);
        Messages.Note($"'{key}' is not set.{Wording.DidYouMean(key, known.SelectMany(name => new[] { name, name.Split('.')[0] }).Distinct())}");
        return ExitCode.Failure;
    }

    public int Run(LocalRun run)
    {
        var uri = run.Locate(File);
        var result = run.Call(ConfigMethods.Get, new(Section, uri, Language, Resolves));
        run.WarnOfProblems(uri);
        Messages.Warn(result.Warnings);
        if (result.Value is null)
        {
            return NotSet(run, Section!, uri);
        }

        Terminal.Out.Raw((result.Value is JsonString text && !WantsJson ? text.Value : JsonFormat.Indented.Write(result.Value)) + "\n");
        return ExitCode.Success;
    }
}
