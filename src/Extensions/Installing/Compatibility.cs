using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Wsd.Extensions.Installing;

/// <summary>Which packages suit this machine, and the version of VS Code that <c>wsd</c> follows.</summary>
internal static partial class Compatibility
{
    public const string Universal = "universal";

    public static Version Engine { get; } = new(1, 139, 1);

    /// <summary>VS Code's name for this machine, such as <c>linux-x64</c>.</summary>
    public static string Target => $"{SystemName}-{ProcessorName}";

    private static string SystemName => OperatingSystem.IsWindows() ? "win32"
        : OperatingSystem.IsMacOS() ? "darwin"
        : RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
            || RuntimeInformation.RuntimeIdentifier.StartsWith("alpine", StringComparison.Ordinal) ? "alpine"
        : "linux";

    private static string ProcessorName => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.Arm => "armhf",
        Architecture.X86 => "ia32",
        var other => $"{other}".ToLowerInvariant(),
    };

    /// <summary>Whether an <c>engines.vscode</c> admits <see cref="Engine"/>. VS Code reads only a few of npm's forms, and refuses the rest.</summary>
    public static bool Admits(string range)
    {
        if (RangePattern().Match(range.Trim()) is not { Success: true } match)
        {
            return range.Trim() == "*";
        }

        var (sign, major, minor, patch) = (match.Groups["sign"].Value, Part("major"), Part("minor"), Part("patch"));
        var reachesLowest = Engine >= new Version(major ?? 0, minor ?? 0, patch ?? 0);
        return (major, minor) switch
        {
            (null, _) or (0, null) => false,
            _ when sign == ">=" => reachesLowest,

            // What was written for any 0.x runs on 1.x, unless it names exactly one.
            (0, _) => sign == "^" || patch is null,
            _ when sign == "^" => major == Engine.Major && reachesLowest,
            _ => major == Engine.Major && reachesLowest && (minor is null || (minor == Engine.Minor && (patch is null || patch == Engine.Build))),
        };

        int? Part(string name) => int.TryParse(match.Groups[name].Value, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    [GeneratedRegex(@"\A(?<sign>\^|>=)?(?<major>[0-9]{1,9}|x)\.(?<minor>[0-9]{1,9}|x)\.(?<patch>[0-9]{1,9}|x)(-.*)?\z")]
    private static partial Regex RangePattern();
}
