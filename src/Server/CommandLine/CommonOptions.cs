using System.CommandLine;

namespace Wsd.Server.CommandLine;

/// <summary>
/// An option without a value. The library's own would swallow the <c>true</c> of <c>set KEY --trust true</c>,
/// and has to be compiled at every start.
/// </summary>
internal sealed class Flag : Option<string>
{
    public Flag(string name, string description, params string[] aliases)
        : base(name, aliases)
    {
        Description = description;
        Arity = ArgumentArity.Zero;
    }
}

/// <summary>An option whose value is one of a few words.</summary>
internal sealed class Choice : Option<string>
{
    public Choice(string name, string[] words, string description)
        : base(name)
    {
        (Words, HelpName, Description) = (words, string.Join('|', words), description);
        CompletionSources.Add(words);
    }

    public string[] Words { get; }
}

/// <summary>The options that every command takes.</summary>
internal static class CommonOptions
{
    public static readonly Option<string> Workspace = Text(
        "--workspace", "FOLDER_OR_FILE", "The folder or .code-workspace file to open. By default, the nearest folder with .vscode or .git.");
    public static readonly Option<string> UserData = Text("--user-data-dir", "DIR", "Where User/settings.json is. VS Code's own folder works.");
    public static readonly Option<string> State = Text("--state-dir", "DIR", "Where trust, choices and logs are kept.");
    public static readonly Option<string> Profile = Text("--profile", "NAME", "The profile to use for this run.");
    public static readonly Choice Os = new("--os", ["linux", "mac", "windows"], "Answer as on another system.");
    public static readonly Flag Trust = new("--trust", "Trust the workspace for this run.");
    public static readonly Flag Json = new("--json", "Print JSON.");
    public static readonly Option<string[]> Extensions = Repeated("--extensions-dir", "DIR", "A folder of extensions; may be repeated. VS Code's own works.");

    public static void AddTo(Command root)
    {
        foreach (var option in new Option[] { Workspace, UserData, Extensions, State, Profile, Os, Trust, Json })
        {
            option.Recursive = true;
            root.Add(option);
        }
    }

    public static Option<string> Text(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = description };

    public static Option<string[]> Repeated(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Argument<string> Required(string name, string description) => new(name) { Description = description };

    public static Argument<string> Optional(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    public static Argument<string[]> OneOrMore(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    public static Argument<string[]> ZeroOrMore(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.ZeroOrMore };
}
