using Wsd.Configuration.Documents;
using Wsd.Configuration.Finding;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Searching;
using Wsd.Server.Documents;
using Wsd.Server.Methods;

namespace Wsd.Server.Explorer;

/// <summary>One text search of a workspace: its open documents as they are in the editor, and its other files as they are on the disk.</summary>
internal sealed class WorkspaceSearch(Call call, TextParams p, int limit)
{
    private const int MostSkipped = 100;
    private const int FilesPerStep = 2000;
    private const int WorthCollecting = 32 * Limits.MiB;

    private readonly List<SkippedFile> skipped = [];
    private int count;

    /// <summary>As in VS Code, <c>search.smartCase</c> makes a pattern with a capital letter mind case.</summary>
    public TextQuery Query { get; } = new(
        p.Pattern, p.IsRegex, p.CaseSensitive ?? (call.View.Unscoped.Get("search.smartCase")?.IsTruthy == true && HasCapital(p)), p.WholeWord);

    public Visibility Visibility { get; } = Visibility.Of(call, p);

    public bool IsTruncated { get; private set; }

    public IReadOnlyList<SkippedFile>? Skipped => skipped.Count > 0 ? skipped : null;

    /// <param name="found">
    /// Is given each file in turn, with its matches and how many of them are within the limit. It says whether it had room for them.
    /// </param>
    public async Task RunAsync(Func<Target, FileMatches, int, bool> found)
    {
        var search = new TextSearch<Target>(Query, limit + 1, Take, (file, reason) => Skip(file, $"It was not searched: {reason}."));
        var before = GC.GetTotalMemory(forceFullCollection: false);
        await search.RunAsync(Targets(), call.Cancellation);

        // The texts of huge files would stay until something else needs much memory, which in an idle server is never.
        if (call.Session.Peer is not null && GC.GetTotalMemory(forceFullCollection: false) - before > WorthCollecting)
        {
            _ = call.Answered.ContinueWith(
                _ => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true), TaskScheduler.Default);
        }

        bool Take(Target file, FileMatches matches)
        {
            var taken = Math.Min(matches.Count, limit - count);
            (count, IsTruncated) = (count + taken, (taken > 0 && !found(file, matches, taken)) || taken < matches.Count);
            return !IsTruncated;
        }
    }

    public void Skip(Target file, string message)
    {
        if (skipped.Count < MostSkipped)
        {
            skipped.Add(new(file.Uri, message));
        }
    }

    private static bool HasCapital(TextParams p) => p.Pattern.Where((c, i) => char.IsUpper(c) && !(p.IsRegex && i > 0 && p.Pattern[i - 1] == '\\')).Any();

    private IEnumerable<Target> Targets()
    {
        var finder = Visibility.FinderFor(call, p, p.Include, p.Exclude, WorkspaceIndex.ReadIfMade(call.Session.Shared), isSearch: true);
        var settings = new FileSettings(call.View);

        // By real path, so that a link to an open file leads to its text too.
        var open = call.Documents.All.ToLookup(RealPathOf, LocalPath.Comparer);
        var unmet = call.Documents.All.ToHashSet();
        var walked = 0;
        foreach (var hit in finder.Files(wants: null, call.Cancellation))
        {
            if (++walked % FilesPerStep == 0)
            {
                call.Progress?.Report(new($"{walked:N0} files"));
            }

            var document = open.Count == 0 ? null : open[hit.File.RealPath].FirstOrDefault();
            if (document is not null)
            {
                unmet.Remove(document);
            }

            yield return new(hit, document, hit.File.RealPath, settings);
        }

        // Those that were never saved, or that an ignore file hides.
        foreach (var document in call.Documents.All.Where(document => unmet.Contains(document) && finder.Admits(document.Uri)))
        {
            yield return new(hit: null, document, RealPathOf(document), settings);
        }
    }

    private string RealPathOf(TextDocument document) => document.Uri.IsFile ? call.Installation.Disk.RealPath(document.Uri.LocalPath) : $"{document.Uri}";

    internal sealed class Target(WorkspaceHit? hit, TextDocument? document, string realPath, FileSettings settings) : SearchedFile
    {
        public ResourceUri Uri => hit?.Uri ?? document!.Uri;

        public TextDocument? Document => document;

        public override string RealPath => realPath;

        public override string Encoding => field ??= settings.EncodingOf(Uri);

        public override string? OpenText => document?.Text;
    }
}
