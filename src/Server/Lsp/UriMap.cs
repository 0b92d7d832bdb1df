using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;

namespace Wsd.Server.Lsp;

/// <summary>Translates between the names that a client has for some folders and those that they have here. The deepest folder counts.</summary>
internal sealed class UriMap
{
    private readonly List<Pair> inward;
    private readonly List<Pair> outward;

    /// <param name="pairs">Each is <c>LOCAL=REMOTE</c>: the client's name first.</param>
    public UriMap(IEnumerable<string> pairs)
    {
        inward = [.. pairs.Select(Parse).OrderByDescending(pair => pair.From.Path.Length)];
        outward = [.. inward.Select(pair => new Pair(pair.To, pair.From)).OrderByDescending(pair => pair.From.Path.Length)];
    }

    public static UriMap None { get; } = new([]);

    public Message FromClient(Message message) => inward.Count == 0 || message.Flaw is not null ? message : message.With(json => Translate(json, inward));

    public string ToClient(string json) => outward.Count == 0 ? json : Translate(json, outward);

    private static Pair Parse(string text) => text.Split('=', 2) is [var local, var remote] && FolderOf(local) is { } from && FolderOf(remote) is { } to
        ? new(from, to)
        : throw new WsdException(ErrorCode.InvalidParams, $"--map needs LOCAL=REMOTE, each an absolute path or a URI, not '{text}'.");

    // The client's system need not be this one.
    private static ResourceUri? FolderOf(string text) => text switch
    {
        ['/', ..] => ResourceUri.FromPath(text, Platform.Linux),
        [_, ':', '\\' or '/', ..] or ['\\', '\\', ..] => ResourceUri.FromPath(text, Platform.Windows),
        _ => ResourceUri.TryParse(text),
    };

    private static string Translate(string json, List<Pair> pairs)
    {
        var (bytes, result, copied) = (Encoding.UTF8.GetBytes(json), new StringBuilder(), 0);
        foreach (var field in UriFields.In(bytes))
        {
            if (ResourceUri.TryParse(field.Text) is { } uri && pairs.Find(pair => pair.From.Contains(uri)) is { } pair)
            {
                result.Append(Encoding.UTF8.GetString(bytes, copied, field.Start - copied)).Append(JsonFormat.Quote(pair.Move(uri, field.Text)));
                copied = field.End;
            }
        }

        return copied == 0 ? json : result.Append(Encoding.UTF8.GetString(bytes.AsSpan(copied))).ToString();
    }

    private sealed record Pair(ResourceUri From, ResourceUri To)
    {
        /// <summary>The part below the folder keeps its spelling where it can, since editors compare URIs as text.</summary>
        public string Move(ResourceUri uri, string spelled)
        {
            var below = From.RelativePathTo(uri) ?? uri.Path;
            var moved = To.Join(below);
            var respelled = string.Join('/', spelled.Split('/').TakeLast(below.Count('/') + 1).Prepend($"{To}".TrimEnd('/')));
            return moved.Equals(ResourceUri.TryParse(respelled)) ? respelled : $"{moved}";
        }
    }
}
