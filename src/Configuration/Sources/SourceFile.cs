using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Text;

namespace Wsd.Configuration.Sources;

/// <summary>
/// A configuration file as it was at one moment. This is the one place where bytes become text and
/// values; a file that is missing, unreadable or broken gives what can be had of it, and problems.
/// </summary>
public sealed class SourceFile
{
    private readonly DecodedText? decoded;
    private readonly Problem? failure;

    private SourceFile(string path, byte[]? bytes, Rule? failureRule = null, string failure = "")
    {
        Path = path;
        decoded = bytes is null ? null : DecodedText.Decode(bytes);
        if (failureRule is not null)
        {
            this.failure = new(failureRule, At(default), failure);
        }
        else if (decoded?.FirstInvalidOffset is { } offset)
        {
            this.failure = new(Rule.Unreadable, At(new(offset, offset + 1)), $"These bytes are not valid {decoded.EncodingName}. Save the file as UTF-8.")
            {
                // VS Code reads such a file all the same.
                Severity = Severity.Warning,
            };
        }
    }

    public string Path { get; }

    public bool Exists => decoded is not null || failure is not null;

    public string Text => decoded?.Text ?? "";

    public LineMap Lines => field ??= new(Text);

    /// <summary>The file's object, which is empty if the file holds none.</summary>
    public JsonObject Root => Json.Root as JsonObject ?? JsonObject.Empty;

    /// <summary>What kept the text from being read whole.</summary>
    public IReadOnlyList<Problem> ReadProblems => failure is null ? [] : [failure];

    /// <summary>All that is wrong with the file as one that should hold a JSON object.</summary>
    public IReadOnlyList<Problem> Problems => field ??= FindProblems<JsonObject>("an object");

    /// <summary>All that is wrong with the file as one that should hold a list.</summary>
    public IReadOnlyList<Problem> ListProblems => FindProblems<JsonArray>("a list");

    public JsoncDocument Json => field ?? Interlocked.CompareExchange(ref field, JsoncParser.Parse(Text), null) ?? field;

    public static SourceFile Read(IFileSource files, string path)
    {
        try
        {
            return new(path, files.Read(path, Limits.ConfigurationFileBytes));
        }
        catch (WsdException e)
        {
            return new(path, null, Rule.Unreadable, $"The file cannot be read: {e.Message}.");
        }
    }

    public static SourceFile FromBytes(string path, byte[]? bytes) => new(path, bytes);

    /// <summary>A file that is there but is not read.</summary>
    public static SourceFile Withheld(string path, Rule rule, string reason) => new(path, null, rule, reason);

    /// <summary>The file itself, for a use that cannot make do with part of it.</summary>
    public SourceFile RequireSound() => !Exists ? throw new WsdException(ErrorCode.FileNotFound, $"{Path}: there is no such file.")
        : Problems is [var problem, ..] ? throw new WsdException(ErrorCode.SyntaxError, problem.ToString())
        : this;

    public Location At(TextSpan span) => new(this, span);

    internal bool HasSameContent(SourceFile other) => decoded?.Text == other.decoded?.Text && failure?.Message == other.failure?.Message;

    /// <summary>The bytes of a new version of the file, in the encoding that it has.</summary>
    internal byte[] Encode(string text) => (decoded ?? DecodedText.Decode([])).Encode(text);

    private List<Problem> FindProblems<TRoot>(string expected)
        where TRoot : JsonValue
    {
        List<Problem> problems = [.. ReadProblems];
        foreach (var error in Json.Errors)
        {
            problems.Add(new(Rule.Syntax, At(error.Span), error.Message)
            {
                Fix = error.MissingComma is { } offset ? new("Insert the comma", TextEdit.Insert(offset, ",")) : null,
            });
        }

        if (Json is { Root: { } root and not TRoot, Errors.Count: 0 })
        {
            problems.Add(new(Rule.Syntax, At(root.Span), $"The file must hold {expected}, not {Wording.WithArticle(root.TypeName)}."));
        }

        return problems;
    }
}
