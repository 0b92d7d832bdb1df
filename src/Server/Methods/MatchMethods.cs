using System.ComponentModel;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem;
using Wsd.FileSystem.Globs;
using Wsd.FileSystem.Paths;

namespace Wsd.Server.Methods;

internal sealed record DetectParams(ResourceUri Uri);

internal sealed record DetectResult(string LanguageId);

internal sealed record GlobParams(string Pattern, IReadOnlyList<string> Paths);

internal sealed record GlobResult([property: Description("One answer for each path.")] IReadOnlyList<bool> Matches);

internal sealed record FindParams(
    [property: Description("A glob, relative to each workspace folder.")] string Include,
    [property: Description("A glob to leave out, as well as `files.exclude`.")] string? Exclude = null,
    int? MaxResults = null);

internal sealed record FindResult(IReadOnlyList<ResourceUri> Uris, [property: Description("Whether `maxResults` left some out.")] bool Truncated);

/// <summary>Matching file names against patterns.</summary>
internal static class MatchMethods
{
    public static readonly Method<DetectParams, DetectResult> DetectLanguage = new(
        "wsd/languages/detect", "Tells a file's language from `files.associations`, its name, or its first line.", (call, p) => new(call.View.DetectLanguage(p.Uri)));

    public static readonly Method<GlobParams, GlobResult> MatchGlob = new("wsd/glob/match", "Matches paths against a glob.", (call, p) =>
    {
        var glob = new Glob(p.Pattern);
        return new([.. p.Paths.Select(path =>
        {
            call.Cancellation.ThrowIfCancellationRequested();
            return glob.IsMatch(path);
        })]);
    });

    public static readonly Method<FindParams, FindResult> FindFiles = new("wsd/files/find", "Finds the workspace's files by glob.", (call, p) =>
    {
        var limit = p.MaxResults is < 0 ? throw new WsdException(ErrorCode.InvalidParams, "'maxResults' must not be negative.") : Math.Min(p.MaxResults ?? Array.MaxLength, Array.MaxLength);
        var found = FileFinder.Find(call.View, p.Include, p.Exclude, call.Cancellation).Take(limit + 1).ToList();
        return new(found[..Math.Min(limit, found.Count)], Truncated: found.Count > limit);
    });
}
