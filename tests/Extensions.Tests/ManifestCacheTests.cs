using Wsd.Configuration.Catalogue;
using Wsd.Extensions.Manifests;

namespace Wsd.Extensions.Tests;

public sealed class ManifestCacheTests : IDisposable
{
    private const string Manifest = "all/x/package.json";
    private const string Cache = "state/cache";

    private readonly Tree tree = new((Manifest, Text("\"%a%\"")), ("all/x/package.nls.json", """{"a": "one"}"""));

    [Fact]
    public void A_later_process_gets_the_same_without_reading_the_manifest()
    {
        Assert.Equal("\"one\"", DefaultOf(Scan()));
        var cached = Scan();
        Assert.Equal(
            ("p.x", "1.2.3", "p.y", "l", "\"one\""),
            (cached.ExtensionId, cached.Version, cached.Dependencies[0], cached.Languages[0]["id"]!.AsString, DefaultOf(cached)));

        // It is read only now.
        File.Delete(tree[Manifest]);
        Assert.False(cached.Manifest.Exists);
    }

    [Fact]
    public void A_change_that_keeps_size_and_time_is_seen()
    {
        Scan();
        foreach (var (path, text, expected) in new[] { ("all/x/package.nls.json", """{"a": "two"}""", "\"two\""), (Manifest, Text("12345"), "12345") })
        {
            var written = File.GetLastWriteTimeUtc(tree[path]);
            tree.Replace(path, text);
            File.SetLastWriteTimeUtc(tree[path], written);
            Assert.Equal(expected, DefaultOf(Scan()));
        }
    }

    [Fact]
    public void A_manifest_that_has_just_changed_is_not_cached()
    {
        Scan(new Clock(DateTimeOffset.UtcNow.AddMinutes(-1)));
        Assert.False(File.Exists(tree[Cache]));
    }

    [Fact]
    public void A_cache_that_is_damaged_or_cannot_be_written_changes_nothing()
    {
        Scan();
        var sound = File.ReadAllBytes(tree[Cache]);
        for (var at = 0; at < sound.Length; at += 7)
        {
            foreach (var damaged in new byte[][] { [.. sound[..at], (byte)~sound[at], .. sound[(at + 1)..]], sound[..at] })
            {
                tree.Write(Cache, damaged);
                Assert.Equal(("1.2.3", "\"one\""), (Scan().Version, DefaultOf(Scan())));
            }
        }

        File.Delete(tree[Cache]);
        tree.Folder(Cache);
        Assert.Equal("\"one\"", DefaultOf(Scan()));
    }

    public void Dispose() => tree.Dispose();

    private static string Text(string value) => $$"""
        {"publisher": "p", "name": "x", "version": "1.2.3", "extensionDependencies": ["p.y"],
         "contributes": {"languages": [{"id": "l"}], "configuration": {"properties": {"x.a": {"default": {{value}} } } } } }
        """;

    private static string DefaultOf(Contribution extension) => $"{Assert.Single(extension.Settings.All).Default}";

    /// <summary>As a new process would, by default long after the files were written.</summary>
    private Contribution Scan(TimeProvider? time = null) =>
        Assert.Single(new InstalledExtensions(new(), [tree["all"]], new(new(), new(new(), tree[Cache]), time
            ?? new Clock(DateTimeOffset.UtcNow.AddMinutes(1))), _ => { }).Contributions);

    private sealed class Clock(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
