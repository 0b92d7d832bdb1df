using System.CommandLine;
using System.Text.Json.Nodes;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.Server.CommandLine;
using Wsd.Server.Methods;
using JsonObject = Wsd.Configuration.Jsonc.JsonObject;
using JsonValue = Wsd.Configuration.Jsonc.JsonValue;

namespace Wsd.Server.Tests.Promises;

/// <summary>surface.txt has a line for each fact that programs may rely on. Lines are only ever added.</summary>
public class SurfaceTests
{
    private const string Demanded = " is demanded";

    private const string ScriptApi = """
        ["", "workspace", "workspace.fs", "window", "commands", "languages", "env", "extensions"].flatMap((path) =>
          Object.keys(path.split(".").filter(Boolean).reduce((owner, name) => owner[name], vscode)).map((name) => ["vscode", path, name].filter(Boolean).join(".")))
          .concat(Object.keys(macros).map((name) => `macros.${name}`))
        """;

    [Fact]
    public void All_that_was_offered_is_still_offered_and_the_Docs_of_it_are_whole()
    {
        var path = Path.Join(Tree.Repository, "tests", "Server.Tests", "Promises", "surface.txt");
        var (promised, offered) = (File.ReadAllLines(path).ToHashSet(), Surface().ToHashSet());
        Assert.Equal("", string.Join('\n', Breaks(promised, offered)));
        if (System.Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllLines(path, (promised = offered).Order(StringComparer.Ordinal));
        }

        Assert.True(promised.SetEquals(offered), "surface.txt lacks what is new. Run: UPDATE_DOCS=1 dotnet test --filter Docs");
    }

    [Theory]
    [InlineData("m|m a: string", "m|m a: number", "m a: string")]
    [InlineData("m|m a: string", "m|m a: string|m a is demanded", "m a is demanded")]
    [InlineData("m|m a is demanded", "m|n|n a is demanded", null)]
    public void A_change_or_a_new_demand_is_a_break_and_an_addition_is_none(string before, string after, string? expected) =>
        Assert.Equal(expected, Breaks([.. before.Split('|')], [.. after.Split('|')]).SingleOrDefault());

    private static IEnumerable<string> Breaks(HashSet<string> promised, HashSet<string> offered) =>
    [
        .. promised.Except(offered).Where(fact => !fact.EndsWith(Demanded, StringComparison.Ordinal)),
        .. offered.Except(promised)
            .Where(fact => fact.EndsWith(Demanded, StringComparison.Ordinal) && promised.Contains(fact[..fact[..^Demanded.Length].LastIndexOf(' ')])),
    ];

    private static IEnumerable<string> Surface()
    {
        using var desk = new Desk();
        var protocol = OpenRpc.Describe();
        return
        [
            .. protocol["methods"]!.AsList.SelectMany(method => Message(method, isFromClient: true)),
            .. protocol["x-notifications"]!.AsList.Concat(protocol["x-client-requests"]!.AsList).SelectMany(message => Message(message, isFromClient: false)),
            .. Enum.GetNames<ErrorCode>().Select(name => $"error {name}"),
            .. Command(Cli.Build(), "wsd"),
            .. new SettingsCatalogue([]).Below("wsd").Concat(new SettingsCatalogue([]).Below("macros"))
                .SelectMany(setting => Shape($"setting {setting.Key}", setting.Schema, isFromClient: true)),
            .. Rule.All.Select(rule => $"rule {rule.Id}"),
            .. JsonNode.Parse(desk.Ok("command", "list", "--all", "--json"))!["commands"]!.AsArray().Select(command => $"command {command!["id"]}"),
            .. JsonNode.Parse(desk.Ok("macro", "eval", ScriptApi))!.AsArray().Select(name => $"api {name}"),
        ];
    }

    private static IEnumerable<string> Message(JsonValue message, bool isFromClient)
    {
        var name = message["name"]!.AsString!;
        return
        [
            name,
            .. message["params"]!.AsList.SelectMany(p => Field(name, p["name"]!.AsString!, p["required"]!.IsTruthy, p["schema"]!, isFromClient)),
            .. message["result"]?["schema"] is { } result ? Shape($"{name} ->", result, !isFromClient) : [],
        ];
    }

    private static IEnumerable<string> Field(string owner, string name, bool isRequired, JsonValue schema, bool isFromClient) =>
        Shape($"{owner} {name}", schema, isFromClient).Concat(isRequired ? [$"{owner} {name}{(isFromClient ? Demanded : " is always there")}"] : []);

    private static IEnumerable<string> Shape(string place, JsonValue schema, bool isFromClient) =>
    [
        .. schema["properties"] is null && schema["type"] is not null ? [] : new[] { place },
        .. schema["type"]?.Strings.Where(_ => schema["properties"] is null).Select(type => $"{place}: {type}") ?? [],
        .. schema["enum"]?.AsList.Select(value => $"{place} = {value}") ?? [],
        .. schema["items"] is { } items ? Shape($"{place}[]", items, isFromClient) : [],
        .. (schema["properties"] as JsonObject)?.Properties.SelectMany(field =>
            Field(place, field.Name, schema["required"]?.Strings.Contains(field.Name) == true, field.Value, isFromClient)) ?? [],
    ];

    private static IEnumerable<string> Command(Command command, string path) =>
    [
        path,
        .. command.Arguments.Select((argument, index) => $"{path} #{index + 1}"),
        .. command.Arguments.Index().Where(each => each.Item.Arity.MinimumNumberOfValues > 0).Select(each => $"{path} #{each.Index + 1}{Demanded}"),
        .. command.Options.SelectMany(option =>
            option.Aliases.Prepend(option.Name).Select(name => $"{path} {name}{(option.Arity.MinimumNumberOfValues > 0 ? " VALUE" : "")}")),
        .. command.Subcommands.Where(verb => !verb.Hidden).SelectMany(verb => Command(verb, $"{path} {verb.Name}")),
    ];
}
