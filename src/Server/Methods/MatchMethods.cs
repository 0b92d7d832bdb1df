using System.ComponentModel;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record DetectParams(ResourceUri Uri);

internal sealed record DetectResult(string LanguageId);

internal sealed record GlobParams(string Pattern, IReadOnlyList<string> Paths);

internal sealed record GlobResult([property: Description("One answer for each path.")] IReadOnlyList<bool> Matches);

/// <summary>Matching file names against patterns.</summary>
internal static class MatchMethods
{
    public static readonly Method<DetectParams, DetectResult> DetectLanguage = new(
        "wsd/languages/detect",
        "Tells a file's language from `files.associations`, its name, or its first line.",
        (call, p) => new(call.View.DetectLanguage(p.Uri)));

    public static readonly Method<GlobParams, GlobResult> MatchGlob = new("wsd/glob/match", "Matches paths against a glob.", (call, p) =>
    {
        var glob = new Glob(p.Pattern);
        return new([.. p.Paths.Select(path =>
        {
            call.Cancellation.ThrowIfCancellationRequested();
            return glob.IsMatch(path);
        })]);
    });
}
