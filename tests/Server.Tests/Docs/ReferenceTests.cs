using System.CommandLine;
using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Server.CommandLine;
using Wsd.Server.CommandLine.Checking;
using Wsd.Server.Methods;
using static Wsd.Server.Tests.Docs.GeneratedPage;

namespace Wsd.Server.Tests.Docs;

public class ReferenceTests
{
    [Fact]
    public void The_OpenRPC_document_is_what_the_server_discovers()
    {
        using var desk = new Desk();
        using var client = desk.Serve();
        var document = desk.Ok("call", "rpc.discover");
        AssertJson(document, client.Request("rpc.discover"));
        AssertCurrent("openrpc.json", document + "\n");
    }

    [Fact]
    public void The_methods_page_is_current()
    {
        var document = OpenRpc.Describe();
        var types = new Dictionary<string, JsonValue>();
        List<string> sections =
            [.. Section("Requests", "methods"), .. Section("Notifications", "x-notifications"), .. Section("Requests to the client", "x-client-requests")];

        // Describing a type can bring in further types.
        var described = new List<string>();
        for (var i = 0; i < types.Count; i++)
        {
            described.Add($"### {types.ElementAt(i).Key}\n\n{Properties("Field", types.ElementAt(i).Value)}");
        }

        AssertCurrent("methods.md", Markdown("Methods",
        [
            "A field with `?` may be absent. [The protocol](../protocol.md) says how to connect, and what errors look like. [openrpc.json](openrpc.json) has the same for programs.",
            .. sections, "## Types", .. described.Order(StringComparer.Ordinal),
        ]));

        IEnumerable<string> Section(string title, string list) => document[list]!.AsList.SelectMany(message => new[]
        {
            $"### `{message["name"]!.AsString}`",
            message["summary"]!.AsString + (message["x-mutates"]?.IsTruthy == true ? " It mutates." : "")
                + (message["x-needs-trust"]?.IsTruthy == true ? " It needs trust." : "")
                + (message["topic"]?.AsString is { } topic ? $" Its topic is `{topic}`." : ""),
            Params(message),
            message["result"]?["schema"] is { } result && result["properties"] is JsonObject { Properties.Count: > 0 }
                ? result["title"]!.AsString!.EndsWith("Result", StringComparison.Ordinal) ? Properties("Result", result) : $"The result is a {TypeOf(result)}."
                : "",
        }).Prepend($"## {title}");

        string Params(JsonValue owner) =>
            Fields("Param", owner["params"]!.AsList.Select(p => (p["name"]!.AsString!, p["required"]!.IsTruthy, p["schema"]!, p["description"])));

        string Properties(string heading, JsonValue schema) =>
            Fields(heading, ((JsonObject)schema["properties"]!).Properties.Select(p =>
                (p.Name, schema["required"]!.Strings.Contains(p.Name), p.Value, p.Value["description"])));

        string Fields(string heading, IEnumerable<(string Name, bool IsRequired, JsonValue Schema, JsonValue? Description)> fields) => !fields.Any() ? ""
            : Table(
                [heading, "Type", ""],
                fields.Select(field => new[] { $"`{field.Name}{(field.IsRequired ? "" : "?")}`", TypeOf(field.Schema), field.Description?.AsString }));

        string TypeOf(JsonValue schema)
        {
            if (schema["title"]?.AsString is { } title)
            {
                types.TryAdd(title, schema);
                return $"[{title}](#{title.ToLowerInvariant()})";
            }

            return schema["enum"] is { } values ? string.Join(", ", values.Strings.Select(value => $"`{value}`"))
                : schema["items"] is { } items ? $"list of {TypeOf(items)}"
                : schema["format"] is not null ? "URI"
                : schema["type"]?.AsString ?? "any JSON";
        }
    }

    [Fact]
    public void The_settings_page_is_current() => AssertCurrent("settings.md", Markdown("The settings of wsd",
    [
        "VS Code passes over these keys, so they never break a colleague's editor. [Precedence](../precedence.md) shows how they combine.",
        .. new SettingsCatalogue([]).Below("wsd").SelectMany(setting =>
        {
            Assert.All(setting.Schema["examples"]!.AsList, example => Assert.Empty(ValueValidator.Check(setting.Schema, example)));
            return new[]
            {
                $"## `{setting.Key}`", setting.Description!, $"Scope: {setting.ScopeName}. Default: `{setting.Default}`.",
                $"```json\n\"{setting.Key}\": {JsonFormat.Indented.Write(setting.Schema["examples"]!.AsList[0])}\n```",
            };
        }),
    ]));

    [Fact]
    public void The_rules_page_is_current() => AssertCurrent("rules.md", Markdown("The rules of wsd check",
    [
        "[Checking a repository](../check.md) says how to tune and silence them.",
        Table(["Rule", "Finds", "Severity"], Rule.All.Select(rule => new[] { $"[`{rule.Id}`](#{rule.Id})", rule.Summary, TextReport.NameOf(rule.Severity) })),
        .. Rule.All.SelectMany(rule => new[] { $"## {rule.Id}", $"{rule.Summary} {rule.Detail}" }),
    ]));

    [Fact]
    public void The_commands_page_is_current()
    {
        var root = Cli.Build();
        AssertCurrent("commands.md", Markdown("Commands",
            [
                "[The command line](../command-line.md) has the exit codes and the folders that are used.",
                "## Options of every command",
                Symbols(root),
                .. Describe(root, "wsd"),
            ]));

        static IEnumerable<string> Describe(Command command, string path) => command.Subcommands.OfType<Verb>().SelectMany(verb => verb.Subcommands.Count > 0
            ? Describe(verb, $"{path} {verb.Name}")
            :
            [
                $"## `{string.Join(' ', [path, verb.Name, .. verb.Arguments.Select(Usage)])}`",
                verb.Description!,
                Symbols(verb),
                $"```sh\n{string.Join('\n', verb.Examples)}\n```",
            ]);

        static string Usage(Argument argument) =>
            argument.Arity.MinimumNumberOfValues > 0 ? argument.Name : $"[{argument.Name}{(argument.Arity.MaximumNumberOfValues > 1 ? "…" : "")}]";

        static string Symbols(Command command) => command.Arguments.Count + command.Options.Count == 0 ? "" : Table(["", ""],
        [
            .. command.Arguments.Select(argument => new[] { $"`{argument.Name}`", argument.Description }),
            .. command.Options.Where(option => !option.Hidden)
                .Select(option => new[] { $"`{$"{option.Name} {option.HelpName}".TrimEnd()}`", option.Description }),
        ]);
    }
}
