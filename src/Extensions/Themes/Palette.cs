using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Extensions.Themes;

/// <summary>Colours by id: those that are set, over the defaults that VS Code and the extensions declare. Set them all before getting any.</summary>
internal sealed class Palette
{
    private readonly string kindName;
    private readonly List<Problem> problems;
    private readonly Dictionary<string, JsonValue?> defaults;
    private readonly Dictionary<string, Color> given = [];
    private readonly Dictionary<string, Color?> derived = [];
    private int depth;

    public Palette(ThemeKind kind, IEnumerable<Contribution> extensions, List<Problem> problems)
    {
        (kindName, this.problems) = (System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName($"{kind}"), problems);
        defaults = BuiltInColors.Defaults.Properties.ToDictionary(
            color => color.Name, color => color.Value is JsonObject byKind ? byKind[kindName] : color.Value);
        foreach (var manifest in extensions.Select(extension => extension.Manifest))
        {
            foreach (var entry in manifest.Root["contributes"]?["colors"]?.AsList ?? [])
            {
                Declare(manifest, entry, kind is ThemeKind.Dark or ThemeKind.HighContrast ? "dark" : "light");
            }
        }
    }

    /// <summary>Every id that may have a colour. None needs escaping in CSS.</summary>
    public IEnumerable<string> Ids => defaults.Keys.Union(given.Keys);

    /// <summary>Takes a colour, or <c>default</c>, which undoes what was set. As in VS Code, what is no string is passed over.</summary>
    /// <param name="locate">Finds the value, if it is wrong.</param>
    public void Set(string id, JsonValue value, Func<Location?> locate)
    {
        if (value.AsString is not { } text || !IsId(id))
        {
            return;
        }

        if (Color.Parse(text) is { } color)
        {
            given[id] = color;
        }
        else if (text == "default")
        {
            given.Remove(id);
        }
        else if (locate() is { } location)
        {
            problems.Add(NotAColor(location, text));
        }
    }

    public Color? Get(string id)
    {
        if (given.TryGetValue(id, out var color) || derived.TryGetValue(id, out color) || depth >= Limits.Nesting)
        {
            return color;
        }

        // Defaults that refer to each other in a circle find this, and so have no colour.
        derived[id] = null;
        depth++;
        color = derived[id] = Evaluate(defaults.GetValueOrDefault(id));
        depth--;
        return color;
    }

    private static bool IsId(string text) => text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_' or '-');

    private static Problem NotAColor(Location location, string text) =>
        new(Rule.InvalidValue, location, $"'{text}' is not a colour. Write #rgb, #rgba, #rrggbb or #rrggbbaa.") { Severity = Severity.Warning };

    private void Declare(SourceFile manifest, JsonValue entry, string plainKind)
    {
        var byKind = entry["defaults"];
        if (entry["id"]?.AsString is not { } id || !IsId(id) || byKind?["dark"] is not JsonString || byKind["light"] is not JsonString)
        {
            problems.Add(new(
                Rule.InvalidValue, manifest.At(entry.Span), "A colour needs an 'id' of letters, digits and dots, and 'defaults' for 'dark' and 'light'."));
            return;
        }

        var value = defaults[id] = byKind[kindName] as JsonString ?? byKind[plainKind];
        if (value?.AsString is ['#', ..] text && Color.Parse(text) is null)
        {
            problems.Add(NotAColor(manifest.At(value.Span), text));
        }
    }

    private Color? Evaluate(JsonValue? value) => value switch
    {
        JsonString { Value: ['#', ..] hex } => Color.Parse(hex),
        JsonString id => Get(id.Value),
        JsonArray { Items: [JsonString operation, ..] items } => Apply(operation.Value, [.. items.Skip(1)]),
        _ => null,
    };

    private Color? Apply(string operation, JsonValue[] operands) => (operation, operands) switch
    {
        ("transparent", [var color, JsonNumber factor]) => Evaluate(color)?.Transparent(factor.Value),
        ("lighten", [var color, JsonNumber share]) => Evaluate(color)?.Lighten(share.Value),
        ("darken", [var color, JsonNumber share]) => Evaluate(color)?.Lighten(-share.Value),
        ("opaque", [var color, var background]) => Evaluate(color)?.Over(Evaluate(background) ?? Color.Clear),
        ("mix", [var color, var other, JsonNumber share]) => (Evaluate(color) ?? Color.Clear).Mix(Evaluate(other) ?? Color.Clear, share.Value),
        ("first", _) => operands.Select(Evaluate).FirstOrDefault(color => color is not null),
        ("ifDefined", [JsonString id, var then, var otherwise]) => Evaluate(given.ContainsKey(id.Value) ? then : otherwise),
        ("lessProminent", [var color, var background, JsonNumber factor, JsonNumber alpha]) => Evaluate(background) is { } behind
            ? Evaluate(color)?.Toward(behind, factor.Value).Transparent(alpha.Value)
            : Evaluate(color)?.Transparent(factor.Value * alpha.Value),
        _ => throw new InvalidOperationException($"The built-in colours misuse '{operation}'."),
    };
}
