namespace Wsd.Server.Methods;

/// <summary>Descriptions of fields that many methods have.</summary>
internal static class Field
{
    public const string Uri = "The file or folder to answer for.";
    public const string LanguageId = "The language to answer for. With a file's `uri` and none given, it is detected.";
    public const string Resolve = "Expands `${…}` variables in strings.";
    public const string Warnings = "Variables that were left as written, and values withheld for lack of trust.";
}
