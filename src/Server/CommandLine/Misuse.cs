using System.CommandLine;
using System.CommandLine.Parsing;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;

namespace Wsd.Server.CommandLine;

/// <summary>Says what is wrong with a command line, and what was likely meant.</summary>
internal static class Misuse
{
    public static string? Find(ParseResult parsed)
    {
        // The parser takes a mistyped option for an argument. After "--" it is one.
        string? stray = null;
        for (var i = 0; i < parsed.Tokens.Count && parsed.Tokens[i].Type != TokenType.DoubleDash && stray is null; i++)
        {
            var isValue = i > 0 && parsed.Tokens[i - 1].Type == TokenType.Option && parsed.UnmatchedTokens.Count == 0
                && parsed.Errors.Count == 0 && TakesValue(parsed, parsed.Tokens[i - 1].Value);
            stray = parsed.Tokens[i] is { Type: TokenType.Argument, Value: ['-', '-', _, ..] text } && !isValue ? text : null;
        }

        return stray is not null || parsed.Errors.Count > 0 ? Explain(parsed, stray) : null;
    }

    /// <summary>As much of the command's name as was understood, such as "wsd config".</summary>
    public static string CommandOf(ParseResult parsed) => string.Join(' ', PathOf(parsed.CommandResult).Select(command => command.Name));

    private static IEnumerable<Command> PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? PathOf(parent).Append(result.Command) : [result.Command];

    private static IEnumerable<Option> OptionsOf(ParseResult parsed) =>
        PathOf(parsed.CommandResult).SelectMany(command => command.Options.Where(option => option.Recursive || command == parsed.CommandResult.Command));

    private static bool TakesValue(ParseResult parsed, string name) =>
        OptionsOf(parsed).Any(option => option.Name == name && option.Arity.MaximumNumberOfValues > 0);

    private static string Explain(ParseResult parsed, string? strayOption)
    {
        var verb = parsed.CommandResult.Command as Verb;
        var commands = parsed.CommandResult.Command.Subcommands.Select(command => command.Name).ToList();
        var options = OptionsOf(parsed).Where(option => !option.Hidden).Select(option => option.Name).ToList();
        return (strayOption ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null)) switch
        {
            ['-', ..] option =>
                $"There is no option '{option}'.{Meant($"--{option.Split('=')[0].TrimStart('-')}", options) ?? (verb?.ForeignOptionAdvice is { } advice ? $" {advice}" : "")}",
            { } word when commands.Count > 0 => $"There is no command '{word}'.{Meant(word, commands) ?? Meant($"--{word}", options)}",
            { } word => $"'{word}' is one argument too many.{PlaceFor(word, parsed)}",
            null when commands.Count > 0 && parsed.Errors.Count == 1 => $"Name a command: {Wording.OneOf(commands)}.",
            null when parsed.Errors[0].SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing =>
                $"{missing.Argument.Name} is missing. For example: {verb!.Examples[0]}",
            null => OfOption(parsed.Errors[0]),
        };
    }

    private static string OfOption(ParseError error) => (error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult) switch
    {
        { Tokens.Count: 0, Option: { Arity.MinimumNumberOfValues: > 0 } option } => $"{option.Name} needs a value: {option.Name} {option.HelpName}",
        { Tokens.Count: > 1, Option: { Arity.MaximumNumberOfValues: 1 } option } => $"{option.Name} can be given only once.",
        _ => error.Message,
    };

    /// <summary>The only name that starts with what was typed, or else one that is a slip away.</summary>
    private static string? Meant(string typed, List<string> names) =>
        (names.FindAll(name => name.StartsWith(typed, StringComparison.Ordinal)) is [var only] ? only : Spelling.Nearest(typed, names)) is { } meant
            ? Wording.DidYouMean(meant)
            : null;

    private static string PlaceFor(string word, ParseResult parsed) =>
        word.EndsWith(Workspace.FileExtension, StringComparison.Ordinal) ? " Name a workspace with --workspace."
        : Path.Exists(word) && TakesValue(parsed, "--file") ? " Name a path with --file."
        : Directory.Exists(word) ? " Name a workspace with --workspace."
        : parsed.CommandResult.Command.Arguments.Count > 0 ? " Put quotes around a value with spaces."
        : "";
}
