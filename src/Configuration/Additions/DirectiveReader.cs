using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.When;
using Wsd.FileSystem;

namespace Wsd.Configuration.Additions;

/// <summary>
/// Reads one entry of <c>wsd.extends</c> or <c>wsd.overrides</c>. An entry with any mistake is left out
/// whole: applying it without a selector that failed would put it where it was not meant to go.
/// </summary>
internal sealed class DirectiveReader(SourceFile file, JsonValue entry, List<Problem> problems)
{
    public bool IsSound { get; private set; } = true;

    public void Reject(Rule rule, JsonValue value, string message)
    {
        problems.Add(new(rule, file.At(value.Span), message));
        IsSound = false;
    }

    public void AllowOnly(params string[] names)
    {
        foreach (var unknown in (entry as JsonObject)?.Properties.Where(property => !names.Contains(property.Name)) ?? [])
        {
            var hint = Wording.DidYouMean(unknown.Name, names) is { Length: > 0 } near ? near : $" Use {Wording.OneOf(names)}.";
            Reject(Rule.InvalidValue, new JsonNull { Span = unknown.NameSpan }, $"'{unknown.Name}' means nothing here, so the entry is ignored.{hint}");
        }
    }

    public JsonString? String(string name)
    {
        if (entry[name] is { } value and not JsonString)
        {
            Reject(Rule.InvalidValue, value, $"'{name}' must be a string.");
        }

        return entry[name] as JsonString;
    }

    public List<JsonString>? Strings(string name)
    {
        if (entry[name]?.AsList.FirstOrDefault(item => item is not JsonString) is { } other)
        {
            Reject(Rule.InvalidValue, other, $"'{name}' must be a list of strings.");
        }

        return entry[name]?.AsList.OfType<JsonString>().ToList();
    }

    public WhenClause? When()
    {
        var text = String("when");
        try
        {
            return text is null ? null : new(text.Value);
        }
        catch (WsdException e)
        {
            Reject(Rule.InvalidWhen, text!, e.Message);
            return null;
        }
    }
}
