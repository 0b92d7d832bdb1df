using System.CommandLine;
using Wsd.Server.Themes;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd theme</c>.</summary>
internal static class ThemeCommands
{
    private static readonly Argument<string> Name = Optional("NAME", "A theme's id or label. By default, the one that the settings choose.");
    private static readonly Flag Css = new("--css", "Print the colours as CSS variables.");

    public static Verb Create() => new("theme", "List colour themes, and show their colours.", ["wsd theme", "wsd theme show --css > theme.css"],
    [
        new Verb("list", "List the colour themes of the enabled extensions, with a star at the one in use.", ["wsd theme list"], [], List),
        new Verb(
            "show",
            "Show a theme's colours, with the defaults and your customizations. --json adds the token colours.",
            ["wsd theme show 'Dark Modern' --json", "wsd theme show --css"],
            [Name, Css],
            Show),
    ], List);

    private static int List(Invocation run)
    {
        var result = run.Call(ThemeMethods.List, new());
        run.WarnOfProblems();
        Messages.Warn(result.Problems);
        return run.Print(result, _ =>
        {
            Terminal.Out.Table([.. result.Themes.Select(theme => new Styled[]
            {
                new(theme.Id == result.Current ? "*" : "", Style.Green),
                new(theme.Id, Style.Bold),
                System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName($"{theme.Kind}"),
                new(theme.ExtensionId, Style.Dim), theme.Label == theme.Id ? "" : theme.Label,
            })]);
            if (result.Themes.Count == 0)
            {
                Messages.Note("No enabled extension has a colour theme.");
            }
        });
    }

    private static int Show(Invocation run)
    {
        var result = run.Call(ThemeMethods.Resolve, new(run.Get(Name), run.Has(Css) ? ThemeFormat.Css : ThemeFormat.Json));
        run.WarnOfProblems();
        Messages.Warn(result.Problems);
        if (result.Theme is null)
        {
            Messages.Note("There is no theme to use, so these are VS Code's default colours.");
        }

        return run.Print(result, _ =>
        {
            if (result.Colors is null)
            {
                Terminal.Out.Raw(result.Css!);
            }
            else
            {
                Terminal.Out.Table([.. result.Colors.Properties.Select(color => new Styled[] { new(color.Value.AsString!, Style.Bold), color.Name })]);
            }
        });
    }
}
