using System.ComponentModel;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Keybindings;
using Wsd.FileSystem.Paths;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Methods;

namespace Wsd.Server.Keys;

internal enum KeyOutcome
{
    Command,
    Pending,
    None,
}

internal sealed record ResolveKeysParams(
    [property: Description("The keystrokes so far, with spaces between them, such as `ctrl+k ctrl+c`.")] string Keys,
    [property: Description("Context keys for this one call, over the connection's and the built-in ones.")] JsonObject? Context = null,
    [property: Description("Supplies the `resource…` keys, and the resource for `config.*`.")] ResourceUri? Uri = null,
    [property: Description(Field.LanguageId)] string? LanguageId = null);

internal sealed record ResolveKeysResult(
    [property: Description("With `pending`, a chord has begun: send these keys again with the next keystroke after them.")] KeyOutcome Kind,
    string? Command = null,
    JsonValue? Args = null,
    [property: Description("The entry that decided. With `none`, it is one that disables the keys.")] BindingInfo? Binding = null);

internal sealed record ListKeysParams([property: Description("Lists only the bindings of this command.")] string? Command = null);

internal sealed record ListKeysResult(
    [property: Description("Without those that are removed. A later one wins over an earlier one.")] IReadOnlyList<BindingInfo> Bindings,
    [property: Description("What is broken in the user's file and in extensions' entries.")] IReadOnlyList<FileProblem> Problems);

internal sealed record BindingInfo(
    [property: Description("In their normal spelling on the client's system.")] string Keys,
    [property: Description("Empty if the entry disables the keys.")] string Command,
    ResourceUri Uri,
    TextRange Range,
    JsonValue? Args = null,
    [property: Description("For an extension's binding, with the command's `enablement`.")] string? When = null,
    [property: Description("Absent for the user's own.")] string? ExtensionId = null,
    [property: Description("True if the keystroke is to keep its usual effect too.")] bool? Bubbles = null)
{
    public static BindingInfo Of(Keybinding binding, Platform platform) => new(
        binding.Keys.SpelledFor(platform), binding.Command, ResourceUri.FromPath(binding.Location.File.Path), binding.Location.Range,
        binding.Args, binding.When?.Text, binding.ExtensionId, binding.Bubbles ? true : null);
}

/// <summary>The user's and the extensions' keybindings.</summary>
internal static class KeyMethods
{
    public static readonly Method<ResolveKeysParams, ResolveKeysResult> Resolve = new(
        "wsd/keybindings/resolve", "Tells what some keystrokes do. It runs nothing and keeps no state.", (call, p) =>
    {
        if (Keymap.Of(call.View).Resolve(new(p.Keys), CommandRegistry.ContextOf(call, p.Uri, p.LanguageId, p.Context)) is not { } match)
        {
            return new(KeyOutcome.None);
        }

        var binding = BindingInfo.Of(match.Binding, call.View.Client.Platform);
        return match.IsPending ? new(KeyOutcome.Pending, Binding: binding)
            : binding.Command.Length == 0 ? new(KeyOutcome.None, Binding: binding)
            : new(KeyOutcome.Command, binding.Command, binding.Args, binding);
    });

    public static readonly Method<ListKeysParams, ListKeysResult> List = new(
        "wsd/keybindings/list", "Lists the keybindings, each with its file and range.", (call, p) =>
    {
        var keymap = Keymap.Of(call.View);
        var bindings = keymap.Bindings.Where(binding => p.Command is null || binding.Command == p.Command);
        return new([.. bindings.Select(binding => BindingInfo.Of(binding, call.View.Client.Platform))], [.. keymap.Problems.Select(FileProblem.Of)]);
    });
}
