using System.ComponentModel;
using Wsd.Server.Methods;

namespace Wsd.Server.Scripts;

internal sealed record PickItem(
    string Label,
    string? Description = null,
    string? Detail = null,
    [property: Description("Whether it is chosen at first.")] bool? Picked = null);

internal sealed record PickParams(IReadOnlyList<PickItem> Items, bool CanPickMany, string? Title = null);

internal sealed record PickResult(
    [property: Description("The indexes of the chosen items. Absent if the user dismissed it.")] IReadOnlyList<int>? Picked = null);

internal sealed record InputParams(
    string? Prompt = null,
    [property: Description("The text that it starts with.")] string? Value = null,
    [property: Description("Whether to hide what is typed.")] bool? Password = null,
    [property: Description("What was wrong with the last answer.")] string? Problem = null);

internal sealed record InputResult([property: Description("Absent if the user dismissed it.")] string? Value = null);

/// <summary>The questions that LSP has no request for.</summary>
internal static class Prompts
{
    public static readonly ClientRequest<PickParams, PickResult> Pick = new(
        "wsd/window/pick", "Asks the user to choose from a list. It goes to a client that has subscribed to `prompts`.");

    public static readonly ClientRequest<InputParams, InputResult> Input = new(
        "wsd/window/input", "Asks the user for a line of text. It goes to a client that has subscribed to `prompts`.");
}
