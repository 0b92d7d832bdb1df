using System.CommandLine;
using System.Globalization;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Startup;

namespace Wsd.Server.CommandLine;

/// <summary>One run of one command, with its arguments.</summary>
internal sealed class Invocation(ParseResult parsed) : LocalRun(LaunchOf(parsed))
{
    public bool WantsJson => Has(CommonOptions.Json);

    public string? Get(Option<string> option) => LastOf(parsed, option);

    public string? Get(Choice choice) => LastOf(parsed, choice) is not { } word ? null
        : Array.IndexOf(choice.Words, word) >= 0 ? word
        : throw new WsdException(ErrorCode.InvalidParams, $"{choice.Name} must be {Wording.OneOf(choice.Words)}, not '{word}'.");

    public string? Get(Argument<string> argument) => LastOf(parsed, argument);

    public string[] All(Symbol symbol) => AllOf(parsed, symbol);

    public bool Has(Option option) => IsGiven(parsed, option);

    public ResourceUri? GetUri(Option<string> option) => Locate(Get(option));

    public int? GetCount(Option<string> option) => Get(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count
        : throw new WsdException(ErrorCode.InvalidParams, $"{option.Name} must be a whole number, not '{text}'.");

    /// <summary>Prints a method's result as JSON if that is asked for, and otherwise has it printed for people.</summary>
    public int Print<T>(T result, Action<T> forPeople)
        where T : class
    {
        if (WantsJson)
        {
            Messages.Json(result);
        }
        else
        {
            forPeople(result);
        }

        return ExitCode.Success;
    }

    private static string? LastOf(ParseResult parsed, Symbol symbol) => parsed.GetResult(symbol)?.Tokens is [.., var token] ? token.Value : null;

    private static string[] AllOf(ParseResult parsed, Symbol symbol) =>
        parsed.GetResult(symbol)?.Tokens is { Count: > 0 } tokens ? [.. tokens.Select(token => token.Value)] : [];

    private static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static Launch LaunchOf(ParseResult parsed) => new(ClientEnvironment.Own)
    {
        Workspace = LastOf(parsed, CommonOptions.Workspace),
        UserData = LastOf(parsed, CommonOptions.UserData),
        State = LastOf(parsed, CommonOptions.State),
        Extensions = AllOf(parsed, CommonOptions.Extensions),
        Profile = LastOf(parsed, CommonOptions.Profile),
        Os = LastOf(parsed, CommonOptions.Os),
        Trust = IsGiven(parsed, CommonOptions.Trust),
    };
}
