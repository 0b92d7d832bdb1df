using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Templates;
using Wsd.Configuration.Variables;
using Wsd.Configuration.When;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record EvaluateParams(
    [property: Description("A when-clause.")] string Expression,
    [property: Description("Keys for this one evaluation, over the connection's and the built-in ones.")] JsonObject? Context = null,
    [property: Description("Supplies the `resource…` keys, and the resource for `config.*`.")] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null);

internal sealed record EvaluateResult(bool Value);

internal sealed record SetContextParams(string Key, [property: Description("Leave it out to remove the key.")] JsonValue? Value = null);

internal sealed record ResolveParams(
    [property: Description("Any JSON value.")] JsonValue Value,
    [property: Description("The file for `${file}` and its family, and the folder for `${workspaceFolder}`.")] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null,
    int? LineNumber = null,
    int? ColumnNumber = null,
    string? SelectedText = null);

internal sealed record ResolveResult(
    JsonValue Value,
    [property: Description("The variables that were left as written, and why.")] IReadOnlyList<string>? Warnings = null);

internal sealed record FormatParams(
    string Template,
    [property: Description("The tokens' values, over those that `uri` supplies.")] JsonObject? Values = null,
    [property: Description("Supplies the tokens of a file and of its state in git.")] ResourceUri? Uri = null);

internal sealed record FormatResult(string Text);

/// <summary>The small languages that are evaluated in a context: when-clauses, variables and templates.</summary>
internal static class ContextMethods
{
    public static readonly Method<EvaluateParams, EvaluateResult> Evaluate = new("wsd/context/evaluate", "Evaluates a when-clause.", (call, p) =>
    {
        var clause = new WhenClause(p.Expression);
        var context = call.View.For(p.Uri, p.LanguageId).Context;
        return new(clause.Holds(key => p.Context?[key] ?? context(key)));
    });

    public static readonly Method<SetContextParams, Nothing> Set = new("wsd/context/set", "Sets a context key for this connection.", (call, p) =>
    {
        call.Session.Change(client => client with { ContextKeys = client.ContextKeys.With(p.Key, p.Value) });
        return new();
    })
    { Mutates = true };

    public static readonly Method<ResolveParams, ResolveResult> ResolveVariables = new(
        "wsd/variables/resolve", "Expands the `${…}` variables in a value.", (call, p) =>
    {
        var variables = new VariableResolver(call.View.For(p.Uri, p.LanguageId), new(p.LineNumber, p.ColumnNumber, p.SelectedText));
        return new(variables.Resolve(p.Value), ConfigMethods.OrNull([.. ConfigMethods.WarningsOf(variables)]));
    });

    public static readonly Method<FormatParams, FormatResult> FormatTemplate = new(
        "wsd/template/format", "Fills in a template for a label or status line.", (call, p) =>
    {
        var file = p.Uri is null ? null : new FileTokens(call.Snapshot, p.Uri, TimeProvider.System, call.Cancellation);
        return new(new Template(p.Template).Format(token => p.Values?[token] switch
        {
            null => file?.ValueOf(token),
            JsonNull => null,
            var value => value.AsString ?? value.ToString(),
        }));
    });
}
