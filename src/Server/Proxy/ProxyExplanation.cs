using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.FileSystem.Paths;
using Wsd.Server.CommandLine;
using Wsd.Server.Proxy.Servers;

namespace Wsd.Server.Proxy;

/// <summary>What a server would be given behind an editor that has no settings of its own.</summary>
internal static class ProxyExplanation
{
    public static JsonObject Of(KnownServer server, SettingsView view, ResourceUri? file, Action<string> warn)
    {
        var settings = new ServerSettings(server, view, warn);
        var sections = server.Sections.Union(server.Answers.Keys).ToList();
        settings.WarnOfProblems();
        if (settings.Withholds() || sections.Exists(section => settings.Withholds(section, file)))
        {
            warn(TrustQuestion.Notice);
        }

        var scope = settings.For(file);
        return JsonObject.Of(
            ("server", server.Name is { } name ? name : new JsonNull()),
            ("trusted", view.Snapshot.IsTrusted),
            ("initializationOptions", settings.Unscoped.InitializationOptions(editors: null)),
            ("didChangeConfiguration", settings.Unscoped.Pushed(editors: null)),
            ("answers", JsonObject.Of(sections.Select(section => (section, (JsonValue?)(scope.OfferFor(section).Around(editors: null) ?? new JsonNull()))))));
    }

    public static void Print(JsonObject explanation)
    {
        var pushed = explanation["didChangeConfiguration"];
        Terminal.Out.Line(new("Server: ", Style.Bold), explanation["server"]!.AsString ?? "not a known one");
        Print("initializationOptions", explanation["initializationOptions"], "the editor's own");
        Print("workspace/didChangeConfiguration", pushed, "");
        foreach (var (section, answer) in ((JsonObject)explanation["answers"]!).Properties)
        {
            Print(
                $"workspace/configuration {JsonFormat.Quote(section)}",
                JsonValue.AreEqual(answer, SettingsTree.At(pushed, SettingKey.Split(section))) ? null : answer,
                "as above");
        }
    }

    private static void Print(string title, JsonValue? value, string otherwise)
    {
        var lines = (value is null ? otherwise : JsonFormat.Indented.Write(value)).Split('\n');
        Terminal.Out.Line(new($"{title}: ", Style.Bold), lines[0]);
        Array.ForEach(lines[1..], line => Terminal.Out.Line(line));
    }
}
