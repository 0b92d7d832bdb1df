using System.Text;

namespace Wsd.FileSystem.Paths;

/// <summary>
/// The name of a file or folder. Every spelling of one name gives an equal value: the path is held
/// decoded, without dot segments or a trailing slash. <see cref="Uri"/> does not do that, and reads
/// <c>#</c> and <c>%</c> in file names as syntax.
/// </summary>
public sealed class ResourceUri : IEquatable<ResourceUri>
{
    internal const string FileScheme = "file";

    private ResourceUri(string scheme, string authority, string path)
    {
        Scheme = scheme;
        Authority = authority;
        Path = path.StartsWith('/') ? Collapse(path, scheme == FileScheme) : path;
    }

    public string Scheme { get; }

    public string Authority { get; }

    /// <summary>The decoded path, with <c>/</c> between segments.</summary>
    public string Path { get; }

    public bool IsFile => Scheme == FileScheme;

    /// <summary>The last segment, or for a root its authority.</summary>
    public string Name => Path.Length > 1 ? Path[(Path.LastIndexOf('/') + 1)..] : Authority;

    /// <summary>From the name's last dot on. A leading dot, as in <c>.gitignore</c>, starts none.</summary>
    public string Extension => Name.LastIndexOf('.') is > 0 and var dot ? Name[dot..] : "";

    public ResourceUri Parent => new(Scheme, Authority, Path + "/..");

    public string LocalPath => ToPath(Platforms.Current);

    private StringComparison Comparison => IsFile ? Platforms.Current.PathComparison() : StringComparison.Ordinal;

    public static ResourceUri FromPath(string path) => FromPath(System.IO.Path.GetFullPath(path), Platforms.Current);

    /// <summary>The URI of an absolute path, written as <paramref name="platform"/> writes paths.</summary>
    public static ResourceUri FromPath(string path, Platform platform)
    {
        if (platform != Platform.Windows)
        {
            return new(FileScheme, "", path);
        }

        path = path.Replace('\\', '/');
        return path.StartsWith("//", StringComparison.Ordinal) ? WithAuthority(FileScheme, path[2..], text => text) : new(FileScheme, "", "/" + path);
    }

    /// <summary>A URI from parts that are already decoded.</summary>
    public static ResourceUri FromParts(string scheme, string authority, string path) =>
        new(scheme, scheme == FileScheme && authority == "localhost" ? "" : authority, path);

    public static ResourceUri Parse(string text) =>
        TryParse(text) ?? throw new WsdException(ErrorCode.InvalidParams, $"'{text}' is not a URI. Write a path as file:///path/to/file.");

    public static ResourceUri? TryParse(string text)
    {
        // A scheme of one letter is a Windows drive.
        var colon = text.IndexOf(':');
        if (colon < 2 || !char.IsAsciiLetter(text[0]) || !text[..colon].All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.'))
        {
            return null;
        }

        var scheme = text[..colon].ToLowerInvariant();
        var end = text.AsSpan().IndexOfAny('?', '#');
        var rest = text[(colon + 1)..(end < 0 ? text.Length : end)];
        var uri = rest.StartsWith("//", StringComparison.Ordinal)
            ? WithAuthority(scheme, rest[2..], RawNames.Unescape)
            : new ResourceUri(scheme, "", (scheme == FileScheme ? "/" : "") + RawNames.Unescape(rest));
        return uri.Path.Contains('\0') ? null : uri;
    }

    public string ToPath(Platform platform)
    {
        if (platform != Platform.Windows || !IsFile)
        {
            return IsFile && Authority.Length > 0 ? $"//{Authority}{Path}" : Path;
        }

        var path = Authority.Length > 0 ? $"//{Authority}{Path}" : !StartsWithDrive(Path) ? Path : Path.Length == 3 ? Path[1..] + "/" : Path[1..];
        return path.Replace('/', '\\');
    }

    /// <summary>The resource at a path below this folder.</summary>
    public ResourceUri Join(string relativePath) => new(Scheme, Authority, $"{Path}/{relativePath}");

    /// <summary>
    /// Resolves a path that somebody wrote in a shared file against this folder. It may be absolute,
    /// and may separate with <c>\</c> on any platform.
    /// </summary>
    public ResourceUri Resolve(string path, Platform platform)
    {
        path = path.Replace('\\', '/');
        if (platform == Platform.Windows && (path.StartsWith("//", StringComparison.Ordinal) || StartsWithDrive("/" + path)))
        {
            return FromPath(path, platform);
        }

        return !path.StartsWith('/') ? Join(path) : new(Scheme, Authority, platform == Platform.Windows && StartsWithDrive(Path) ? Path[..3] + path : path);
    }

    /// <summary>Whether <paramref name="other"/> is this folder or lies below it.</summary>
    public bool Contains(ResourceUri other) =>
        HasSameOrigin(other) && other.Path.StartsWith(Path, Comparison)
        && (other.Path.Length == Path.Length || Path == "/" || other.Path[Path.Length] == '/');

    /// <summary>The way from this folder to <paramref name="other"/>: empty for itself, null from another drive or host.</summary>
    public string? RelativePathTo(ResourceUri other)
    {
        var from = Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var to = other.Path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var shared = 0;
        while (shared < from.Length && shared < to.Length && from[shared].Equals(to[shared], Comparison))
        {
            shared++;
        }

        return !HasSameOrigin(other) || (shared == 0 && StartsWithDrive(other.Path))
            ? null
            : string.Join('/', Enumerable.Repeat("..", from.Length - shared).Concat(to.Skip(shared)));
    }

    public bool Equals(ResourceUri? other) => other is not null && HasSameOrigin(other) && Path.Equals(other.Path, Comparison);

    public override bool Equals(object? obj) => Equals(obj as ResourceUri);

    public override int GetHashCode() => Path.GetHashCode(Comparison);

    /// <summary>The URI as VS Code spells it: all but unreserved characters are escaped.</summary>
    /// <summary>The <see cref="LocalPath"/> of what must be a file or folder of this machine.</summary>
    public string RequirePath() => IsFile ? LocalPath : throw new WsdException(ErrorCode.InvalidParams, $"{this} is not on this machine's disk.");

    public override string ToString()
    {
        var text = new StringBuilder(Scheme).Append(IsFile || Authority.Length > 0 ? "://" : ":");
        text.Append(Uri.EscapeDataString(Authority).Replace("%3A", ":").Replace("%40", "@"));
        return text.Append(RawNames.Escape(Path).Replace("%2F", "/")).ToString();
    }

    private bool HasSameOrigin(ResourceUri other) =>
        Scheme == other.Scheme && Authority.Equals(other.Authority, StringComparison.OrdinalIgnoreCase);

    private static ResourceUri WithAuthority(string scheme, string text, Func<string, string> decode)
    {
        var slash = text.IndexOf('/');
        return slash < 0 ? FromParts(scheme, decode(text), "/") : FromParts(scheme, decode(text[..slash]), decode(text[slash..]));
    }

    private static bool StartsWithDrive(string path) => path is ['/', _, ':'] or ['/', _, ':', '/', ..] && char.IsAsciiLetter(path[1]);

    private static string Collapse(string path, bool mayHaveDrive)
    {
        var segments = new List<string>();
        var floor = 0;
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (segment == "..")
            {
                if (segments.Count > floor)
                {
                    segments.RemoveAt(segments.Count - 1);
                }
            }
            else if (mayHaveDrive && segments.Count == 0 && StartsWithDrive("/" + segment))
            {
                segments.Add(segment.ToLowerInvariant());
                floor = 1;
            }
            else if (segment != ".")
            {
                segments.Add(segment);
            }
        }

        return "/" + string.Join('/', segments);
    }
}
