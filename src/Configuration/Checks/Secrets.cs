using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Checks;

/// <summary>
/// The credentials in a text. They are found in the raw text, so that those in comments and in broken
/// files are too, and so that whatever quotes the text can mask them.
/// </summary>
public sealed partial class Secrets
{
    private const int LongestLabel = 160;

    private const string SecretName =
        "(?:password|passwd|pwd|passphrase|secret|token|credentials?|(?:api|access|account|secret|private|license)[_.-]?key|(?-i:_PASS|_KEY))";

    private static readonly ConditionalWeakTable<SourceFile, Secrets> Known = [];
    private static readonly string[] Placeholders =
        ["example", "your", "xxx", "***", "changeme", "placeholder", "dummy", "todo", "redacted", "password", "secret_here"];

    // The keys of Azure's emulators, which are published.
    private static readonly string[] PublicKeys = ["Eby8vdM02xNOcqFl", "C2y6yDjf5/R+ob0N"];

    // Each match of Token or Labelled has one of these near its start. They are found many times faster.
    private static readonly SearchValues<string> TokenHints = SearchValues.Create(
        [
            "ghp_", "gho_", "ghu_", "ghs_", "ghr_", "github_pat_", "glpat-", "AKIA", "ASIA",
            "xox", "AIza", "npm_", "pypi-", "hf_", "k_live_", "sk-", "eyJ", "-----BEGIN",
        ],
        StringComparison.Ordinal);

    private static readonly SearchValues<string> LabelHints =
        SearchValues.Create(["pass", "pwd", "secret", "token", "credential", "key", " -u ", "bearer ", "basic ", "://"], StringComparison.OrdinalIgnoreCase);

    private readonly string text;
    private readonly List<(TextSpan Span, string Kind)> found = [];

    public Secrets(string text)
    {
        this.text = text;
        foreach (var match in Find(Token(), TokenHints, text).Concat(Find(Labelled(), LabelHints, text)).OrderBy(match => match.Groups["secret"].Index))
        {
            var (secret, isLabelled) = (match.Groups["secret"], match.Groups["label"].Success);
            if ((found.Count == 0 || found[^1].Span.End <= secret.Index)
                && (isLabelled ? LooksReal(secret.Value) : !secret.Value.EndsWith("EXAMPLE", StringComparison.Ordinal)))
            {
                found.Add((new(secret.Index, secret.Index + secret.Length), isLabelled ? "a password or key" : "an access token or private key"));
            }
        }
    }

    /// <summary>The text with each credential's characters turned into stars, so that all positions stay.</summary>
    public string Masked => field ??= found.Count == 0 ? text : Values.Aggregate(
        TextEdit.Apply(text, found.Select(secret => new TextEdit(secret.Span, new('*', secret.Span.Length)))),
        (masked, repeated) => masked.Replace(repeated, new('*', repeated.Length)));

    internal IReadOnlyList<(TextSpan Span, string Kind)> Found => found;

    // Each takes a pass over the text.
    private IEnumerable<string> Values => found.Select(secret => text.Substring(secret.Span.Start, secret.Span.Length)).Distinct().Take(100);

    public static Secrets Of(SourceFile file) => Known.GetValue(file, source => new(source.Text));

    /// <summary>A message without whatever it may have quoted of the credentials.</summary>
    internal string MaskIn(string message) => Values.Aggregate(
        new Secrets(message).Masked,
        (masked, secret) => masked.Replace(secret, "****").Replace(JsoncParser.ParseExact($"\"{secret}\"")?.AsString ?? secret, "****"));

    /// <summary>Searches only the lines around hints. A label may span lines, but its value does not.</summary>
    private static IEnumerable<Match> Find(Regex pattern, SearchValues<string> hints, string text)
    {
        for (var (start, end) = (0, 0); (start = NextHint(end, text.Length)) >= 0;)
        {
            // The stretch grows while a label that starts in it could end outside.
            for (var hint = start; hint >= 0; hint = NextHint(hint + 1, end))
            {
                var reach = Math.Min(hint + LongestLabel, text.Length);
                end = reach <= end ? end : text.IndexOf('\n', reach) is >= 0 and var lineEnd ? lineEnd : text.Length;
            }

            start = text.LastIndexOf('\n', start) + 1;
            for (var match = pattern.Match(text, start, end - start); match.Success; match = match.NextMatch())
            {
                yield return match;
            }
        }

        int NextHint(int from, int to) => text.AsSpan(from..to).IndexOfAny(hints) is >= 0 and var at ? from + at : -1;
    }

    /// <summary>Not a word, a variable, a path or a stand-in, such as development set-ups and templates hold.</summary>
    private static bool LooksReal(string value) =>
        value is { Length: >= 6 } and not ['/' or '.' or '~' or '%' or '<' or '$' or '{' or '[' or '#', ..] and not [_, ':', '/' or '\\', ..]
        && !value.Contains("${", StringComparison.Ordinal) && !value.Contains("://", StringComparison.Ordinal) && value.Count(c => c == ' ') < 2
        && !Array.Exists(Placeholders, word => value.Contains(word, StringComparison.OrdinalIgnoreCase) && (word != "password" || value.Length < 12))
        && !Array.Exists(PublicKeys, key => value.StartsWith(key, StringComparison.Ordinal))
        && !(value.Contains('/') && !value.Any(char.IsUpper)) && Path.GetExtension(value) is not (".json" or ".pem" or ".key" or ".txt" or ".p12" or ".pfx")
        && value.Any(char.IsLetter) && (value.Any(char.IsDigit) || value.Any("!@#^&*+".Contains) || (value.Length >= 20 && value.All(char.IsLetter)));

    /// <summary>Formats that their issuers made recognisable.</summary>
    [GeneratedRegex("""
        (?:\b|(?<=\\[nrt]))(?<secret>gh[pousr]_[A-Za-z0-9]{30,} | github_pat_\w{30,} | glpat-[\w-]{20,} | (?:AKIA|ASIA)[A-Z0-9]{16}\b
            | xox[abprs]-[\w-]{10,} | AIza[\w-]{35}
            | npm_[A-Za-z0-9]{36} | pypi-[\w-]{50,} | hf_[A-Za-z0-9]{30,} | [sr]k_live_\w{16,} | sk-(?:proj-|ant-)[\w-]{20,}
            | sk-[A-Za-z0-9]{32,} | eyJ[\w-]{8,512}\.eyJ[\w-]{8,}\.[\w-]{8,})
        | -----BEGIN[A-Z\x20]{1,24}PRIVATE\x20KEY-----(?<secret>[^"\r\n]+)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    /// <summary>A value after a telling name: as a property, in a command or connection string, in a URL or in a header.</summary>
    [GeneratedRegex($$"""
        (?<label>{{SecretName}}"\s{0,16}:\s{0,16}") (?<secret>(?:[^"\\\r\n]|\\.)+)
        | (?<label>{{SecretName}}",\s{0,64}"value"\s{0,16}:\s{0,16}") (?<secret>(?:[^"\\\r\n]|\\.)+)
        | (?<label>{{SecretName}}\x20?=\x20?(?:'|\\") | --{{SecretName}}(?:",\s{0,64}"|\x20) | {{SecretName}}= | -{{SecretName}}:\x20 | \x20-u\x20\w{1,64}:)
            (?<secret>(?:[^\s"';&\\]|&(?!&|\w{1,64}=))+)
        | (?<label>\b(?-i:Bearer|Basic)\x20) (?<secret>[\w+/=.-]{16,})
        | (?<label>://[^\s"/:@]{1,64}:) (?<secret>[^\s"/@]{1,256}) @
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Labelled();
}
