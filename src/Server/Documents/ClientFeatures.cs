using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Text;

namespace Wsd.Server.Documents;

/// <summary>What a client can do, by its <c>initialize</c>. Whatever it leaves out or misspells, it cannot.</summary>
internal sealed class ClientFeatures(JsonValue initialize)
{
    private static readonly string[] UnitNames = ["utf-16", "utf-8", "utf-32"];

    /// <summary>The first that the client prefers.</summary>
    public ColumnUnit Unit { get; } = (ColumnUnit)Array.IndexOf(
        UnitNames, initialize["capabilities"]?["general"]?["positionEncodings"]?.Strings.FirstOrDefault(UnitNames.Contains) ?? UnitNames[0]);

    public string UnitName => UnitNames[(int)Unit];

    public bool HasSnippets => Has("completion", "completionItem", "snippetSupport");

    public bool HasMarkdownHover => Find("hover", "contentFormat")?.Strings.Contains("markdown") == true;

    public bool HasActionLiterals => Has("codeAction", "codeActionLiteralSupport");

    public bool HasSymbolTree => Has("documentSymbol", "hierarchicalDocumentSymbolSupport");

    public bool AppliesEdits => initialize["capabilities"]?["workspace"]?["applyEdit"]?.IsTruthy == true;

    public bool RefreshesLenses => initialize["capabilities"]?["workspace"]?["codeLens"]?["refreshSupport"]?.IsTruthy == true;

    public bool ShowsDocuments => initialize["capabilities"]?["window"]?["showDocument"]?["support"]?.IsTruthy == true;

    public bool ShowsProgress => initialize["capabilities"]?["window"]?["workDoneProgress"]?.IsTruthy == true;

    public bool RegistersFormatting => Has("formatting", "dynamicRegistration");

    /// <summary>Emacs and Neovim keep line ends out of their buffers, and take any CR in them for text.</summary>
    public bool TakesLineEnds =>
        initialize["initializationOptions"]?["convertLineEnds"]?.AsBoolean
        ?? initialize["clientInfo"]?["name"]?.AsString?.ToLowerInvariant() is not ("eglot" or "emacs" or "neovim");

    private JsonValue? Find(params string[] path) => path.Aggregate(initialize["capabilities"]?["textDocument"], (value, name) => value?[name]);

    private bool Has(params string[] path) => Find(path)?.IsTruthy == true;
}
