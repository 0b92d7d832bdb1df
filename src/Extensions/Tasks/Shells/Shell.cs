using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Variables;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Tasks.Shells;

/// <summary>What a shell task's command line is handed to.</summary>
/// <param name="Command">The program, and the arguments that come before the line.</param>
internal sealed record Shell(IReadOnlyList<string> Command)
{
    /// <summary>In <c>env bash -c</c> or <c>docker exec app sh -c</c>, it is the last shell that reads the line.</summary>
    public Dialect Dialect => Command.Select(DialectOf).LastOrDefault(dialect => dialect != Dialect.Unknown);

    /// <summary>The task's own, else that of the automation profile, else the user's.</summary>
    /// <param name="chosen">The task's <c>options.shell</c>, without variables.</param>
    public static Shell For(JsonValue? chosen, SettingsStack settings)
    {
        var client = settings.View.Client;
        var arguments = chosen?["args"]?.Strings.ToList();
        if (chosen?["executable"]?.AsString is { Length: > 0 } own)
        {
            return new([own, .. arguments is { Count: > 0 } ? arguments : SwitchesOf(own)]);
        }

        var profile = new VariableResolver(settings).ResolveSetting($"terminal.integrated.automationProfile.{TaskSyntax.KeyOf(client.Platform)}");
        var program = profile?["path"]?.Strings.FirstOrDefault() ?? (client.Platform == Platform.Windows ? "powershell.exe"
            : client.Environment["SHELL"] is { Length: > 0 } login && NameOf(login) is not ("false" or "nologin") ? login
            : settings.View.Snapshot.Installation.Disk.IsFile("/bin/bash") ? "/bin/bash" : "/bin/sh");
        arguments ??= [.. profile?["args"]?.Strings ?? []];
        return new([program, .. arguments, .. SwitchesOf(program).Except(arguments, StringComparer.OrdinalIgnoreCase)]);
    }

    private static string NameOf(string program) => Path.GetFileNameWithoutExtension(program[(program.LastIndexOfAny(['/', '\\']) + 1)..]).ToLowerInvariant();

    private static Dialect DialectOf(string program) => NameOf(program) switch
    {
        "sh" or "bash" or "zsh" or "dash" or "ash" or "ksh" or "mksh" => Dialect.Posix,
        "fish" => Dialect.Fish,
        "powershell" or "pwsh" => Dialect.PowerShell,
        "cmd" => Dialect.Cmd,
        _ => Dialect.Unknown,
    };

    private static List<string> SwitchesOf(string program) => DialectOf(program) switch
    {
        Dialect.PowerShell => ["-Command"],
        Dialect.Cmd => ["/d", "/c"],
        _ => NameOf(program) == "wsl" ? ["-e", "sh", "-c"] : ["-c"],
    };
}
