using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Extensions.Tasks.Matching;

/// <summary>The problem matchers and patterns that have names: those built in, and over them those of extensions.</summary>
internal sealed class MatcherLibrary(IReadOnlyList<Contribution> extensions)
{
    private List<JsonValue?> Sources => field ??= [BuiltIn(), .. extensions.Select(extension => extension.Manifest.Root["contributes"])];

    /// <summary>A matcher with its base and its pattern written out.</summary>
    /// <param name="declared">The named matchers of the task's own file.</param>
    public JsonObject Complete(JsonValue written, JsonValue? declared)
    {
        var known = Named("problemMatchers").Concat(declared?.AsList ?? []).ToList();
        var matcher = written as JsonObject ?? JsonObject.Of(("base", written));
        while (matcher["base"] is { } name)
        {
            // Each is used once, so that bases cannot form a circle.
            var found = Find(known, name, "problem matcher");
            known.Remove(found);
            matcher = TaskSyntax.Overlay(found, matcher.With("base", null));
        }

        return matcher["pattern"] is JsonString pattern && Find([.. Named("problemPatterns")], pattern, "problem pattern") is var shared
            ? matcher.With("pattern", shared["patterns"] ?? shared)
            : matcher;
    }

    private static JsonValue? BuiltIn()
    {
        using var reader = new StreamReader(typeof(MatcherLibrary).Assembly.GetManifestResourceStream("matchers.json")!);
        return JsoncParser.Parse(reader.ReadToEnd()).Root;
    }

    private static JsonValue Find(List<JsonValue> known, JsonValue name, string what) =>
        known.FindLast(each => $"${each["name"]?.AsString}" == name.AsString) ?? throw new WsdException(
            ErrorCode.NotFound,
            $"No installed extension has the {what} {name.AsString ?? $"{name}"}.{Wording.DidYouMean(name.AsString ?? "", known.Select(each => $"${each["name"]?.AsString}"))}");

    private IEnumerable<JsonValue> Named(string list) => Sources.SelectMany(source => TaskSyntax.ObjectsIn(source, list));
}
