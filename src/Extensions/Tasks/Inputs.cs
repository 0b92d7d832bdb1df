using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks;

public sealed record Choice(string Value, string? Label);

/// <summary>An input that a person can answer.</summary>
/// <param name="Choices">Null if any text will do.</param>
public sealed record Question(string Prompt, string? Default, IReadOnlyList<Choice>? Choices, bool IsSecret);

/// <summary>Who can say what no file does. Each gives null if it has no answer.</summary>
public sealed record Informants(Func<Question, Task<string?>> AskAsync, Func<string, JsonValue?, Task<string?>> RunCommandAsync);

/// <summary>The values of <c>${input:…}</c> and <c>${command:…}</c> in one run, each of which is asked for once.</summary>
public sealed class Inputs
{
    private const string CommandPrefix = "command:";

    private readonly List<Section> sections;
    private readonly IReadOnlyDictionary<string, string> given;
    private readonly Informants informants;
    private readonly Dictionary<JsonValue, string> answers = [];
    private readonly Dictionary<string, string?> commands = [];

    /// <param name="given">By the input's id, or by <c>command:</c> and the command's.</param>
    public Inputs(List<Section> sections, IReadOnlyDictionary<string, string> given, Informants informants)
    {
        (this.sections, this.given, this.informants) = (sections, given, informants);
        var ids = sections.SelectMany(In).Select(input => input["id"]?.AsString).OfType<string>().ToList();
        if (given.Keys.FirstOrDefault(id => !ids.Contains(id) && !id.StartsWith(CommandPrefix, StringComparison.Ordinal)) is { } unknown)
        {
            throw new WsdException(ErrorCode.InvalidParams, $"There is no input '{unknown}'.{Wording.DidYouMean(unknown, ids)}");
        }
    }

    internal static string HowToGive(string id) => $"Give it with --input {id}=VALUE, or in 'inputs' of the request.";

    internal async Task<string?> OfCommandAsync(string id) => given.GetValueOrDefault(CommandPrefix + id)
        ?? (commands.TryGetValue(id, out var known) ? known : commands[id] = await informants.RunCommandAsync(id, null));

    /// <summary>A folder can use the inputs of the workspace file and of the user too.</summary>
    /// <returns>The answer, and whether it is the input's default or one of its options, in which the author may have put variables.</returns>
    internal async Task<(Piece Answer, bool IsWritten)> ValueAsync(string id, Section user, JsonValue place)
    {
        var visible = sections.Where(section => section.Scope != Scope.Folder)
            .Prepend(user)
            .SelectMany(section => In(section).Reverse(), (section, input) => (section, input))
            .ToList();
        if (visible.Find(each => each.input["id"]?.AsString == id) is not ({ } owner, { } definition))
        {
            throw user.Refuse(
                place,
                $"'inputs' has no entry with the id '{id}'.{Wording.DidYouMean(id, visible.Select(each => each.input["id"]?.AsString ?? ""))}",
                ErrorCode.NotFound);
        }

        if (!answers.TryGetValue(definition, out var answer))
        {
            answers[definition] = answer = await AnswerAsync(id, owner, definition);
        }

        var offered = (definition["options"]?.AsList ?? []).Select(option => option["value"] ?? option).Append(definition["default"]);
        return (new(answer, IsData: true) { IsSecret = definition["password"]?.IsTruthy == true }, offered.Any(value => value?.AsString == answer));
    }

    private static IEnumerable<JsonObject> In(Section section) => TaskSyntax.ObjectsIn(section.Content, "inputs");

    private static string? TextOf(JsonValue? value) => value is JsonNumber or JsonBoolean ? $"{value}" : value?.AsString;

    private static List<Choice> ChoicesOf(Section section, JsonObject input) => section.Expect<JsonArray>(input, "options") is { Items.Count: > 0 } options
        ?
        [
            .. options.Items.Select(option => new Choice(
                TextOf(option["value"] ?? option) ?? throw section.Refuse(option, "An option must be a string, or have a 'value'."),
                option["label"]?.AsString)),
        ]
        : throw section.Refuse(input, "An input of the type pickString needs 'options'.");

    private async Task<string> AnswerAsync(string id, Section section, JsonObject input)
    {
        var type = input["type"]?.AsString;
        var choices = type == "pickString" ? ChoicesOf(section, input) : null;
        if (given.TryGetValue(id, out var value))
        {
            return choices is null ? value : (choices.Find(choice => choice.Value == value) ?? choices.Find(choice => choice.Label == value))?.Value
                ?? throw section.Refuse(
                    input,
                    $"The input '{id}' must be {Wording.OneOf(choices.ConvertAll(choice => $"'{choice.Value}'"))}, not '{value}'.",
                    ErrorCode.InvalidParams);
        }

        var (usual, command) = (TextOf(input["default"]), input["command"]?.AsString);
        var answer = type switch
        {
            "promptString" or "pickString" =>
                await informants.AskAsync(new(input["description"]?.AsString ?? id, usual, choices, input["password"]?.IsTruthy == true)),
            "command" => await informants.RunCommandAsync(command ?? throw section.Refuse(input, $"The input '{id}' needs a 'command'."), input["args"]),
            _ => throw section.Refuse(input["type"] ?? input, $"The 'type' of the input '{id}' must be promptString, pickString or command."),
        };
        return answer ?? usual ?? throw section.Refuse(
            input,
            $"The input '{id}' has no value{(type == "command" ? $", since the command '{command}' gave none here" : " and no default")}. {HowToGive(id)}",
            ErrorCode.InvalidParams);
    }
}
