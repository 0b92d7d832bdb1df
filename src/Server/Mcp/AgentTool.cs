using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.Server.Methods;

namespace Wsd.Server.Mcp;

/// <summary>A method of the table as a model is offered it: with some of its params, and a result that is text.</summary>
/// <param name="Fields">A model may give no others.</param>
internal sealed record AgentTool(string Name, string Description, IReadOnlyList<FieldSchema> Fields, Func<ToolCall, Task> RunAsync)
{
    public Grant? Needs { get; init; }

    public bool IsReadOnly { get => field || Needs is null; init; }

    /// <summary>Whether it only ever adds.</summary>
    public bool IsAdditive { get; init; }

    public JsonObject Schema => JsonObject.Of(
        ("type", "object"),
        ("properties", JsonObject.Of(Fields.Select(each => (each.Name, (JsonValue?)each.Schema.With("description", JsonString.Of(each.Description)))))),
        ("required", JsonArray.Of(Fields.Where(each => each.IsRequired).Select(each => new JsonString(each.Name)))),
        ("additionalProperties", false));

    /// <summary>Some params of a method, as the table declares them.</summary>
    public static IEnumerable<FieldSchema> From(Method method, params string[] names) =>
        names.Select(name => OpenRpc.FieldsOf(method.ParamsType).Single(each => each.Name == name));

    /// <summary>Stands for a method's <c>uri</c>, since models are better at paths.</summary>
    public static FieldSchema Path(string what, bool isRequired = true) =>
        new("path", isRequired, $"{what} Absolute, or relative to the first workspace folder.", JsonObject.Of(("type", "string")));

    public static FieldSchema Count(string name, string description, int least = 1) =>
        new(name, IsRequired: false, description, JsonObject.Of(("type", "integer"), ("minimum", least), ("maximum", int.MaxValue)));

    /// <summary>The arguments without those that are null, which models write for what they leave out.</summary>
    /// <exception cref="WsdException">One is unknown, missing or of the wrong type.</exception>
    public JsonObject Admit(JsonObject arguments)
    {
        var (given, names) = (new JsonObject([.. arguments.Properties.Where(each => each.Value is not JsonNull)]), Fields.Select(each => each.Name).ToList());
        var mistake = given.Properties.FirstOrDefault(each => !names.Contains(each.Name)) is { } unknown
            ? $"{Name} has no argument '{unknown.Name}'. It takes {(names.Count == 0 ? "none" : string.Join(", ", names))}.{Wording.DidYouMean(unknown.Name, names)}"
            : Fields.Select(each => given[each.Name] is not { } value ? each.IsRequired ? $"'{each.Name}' is required." : null
                : ValueValidator.Check(each.Schema, value).FirstOrDefault() is { } violation ? $"'{each.Name}' must be {violation.Expected}." : null)
                    .FirstOrDefault(message => message is not null);
        return mistake is null ? given : throw new WsdException(ErrorCode.InvalidParams, mistake);
    }
}
