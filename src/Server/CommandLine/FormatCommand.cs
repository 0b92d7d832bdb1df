using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd format</c>.</summary>
internal static class FormatCommand
{
    private static readonly Argument<string> Template = Required("TEMPLATE", "Text with tokens such as ${file}, ${ (status)} or ${author|20}.");
    private static readonly Argument<string[]> Values = ZeroOrMore("NAME=VALUE", "The values of further tokens.");
    private static readonly Option<string> File = Text("--file", "PATH", "Supplies the tokens of a file and of its state in git.");

    public static Verb Create() => new("format", "Fill in a template for a label or status line.",
        ["wsd format '${file}${ (status)} ${author}, ${ago}' --file README.md", "wsd format '${name|12}${count|4-}' name=tests count=42"],
        [Template, Values, File],
        run =>
    {
        var values = run.All(Values).Select(pair => pair.Split('=', 2) is [var name, var value]
            ? new JsonProperty(name, value)
            : throw new WsdException(ErrorCode.InvalidParams, $"'{pair}' is not NAME=VALUE."));
        return run.Print(
            run.Call(ContextMethods.FormatTemplate, new(run.Get(Template)!, new([.. values]), run.GetUri(File))),
            result => Terminal.Out.Raw(result.Text + "\n"));
    });
}
