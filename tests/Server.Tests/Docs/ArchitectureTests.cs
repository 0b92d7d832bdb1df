using System.Reflection;

namespace Wsd.Server.Tests.Docs;

/// <summary>Holds the code to docs/architecture.md.</summary>
public class ArchitectureTests
{
    private static readonly string[] Libraries = ["Wsd.FileSystem", "Wsd.Configuration", "Wsd.Extensions"];

    [Fact]
    public void A_library_knows_only_those_before_it_and_no_protocol_or_console() => Assert.All(Libraries.Index(), library =>
    {
        string[] forbidden = ["wsd", "OmniSharp", "Newtonsoft", "System.Console", "System.CommandLine", .. Libraries[(library.Index + 1)..]];
        Assert.DoesNotContain(
            Assembly.Load(library.Item).GetReferencedAssemblies(), used => forbidden.Any(name => used.Name!.StartsWith(name, StringComparison.Ordinal)));
    });

    [Fact]
    public void Reading_a_setting_loads_no_heavy_library()
    {
        using var desk = new Desk((Settings, $$"""{"k": "{{new string('x', 1 << 20)}}"}"""));
        desk.Tree.Run(".", "mkfifo", "output");

        // The answer is more than a pipe holds, so once it has begun the process is done loading and still there.
        var loaded = desk.Shell("wsd config get > ../output & { read -r _; cat /proc/$!/maps; cat <&0 > /dev/null; } < ../output").Output;
        Assert.Contains("Wsd.Configuration.dll", loaded);
        Assert.All(
            ["OmniSharp", "Newtonsoft", "System.Text.Json", "JsonSchema", "Serilog", "ModelContextProtocol"], name => Assert.DoesNotContain(name, loaded));
    }
}
