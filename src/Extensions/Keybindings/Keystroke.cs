using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Keybindings;

[Flags]
internal enum Modifiers
{
    None = 0,
    Ctrl = 1,
    Shift = 2,
    Alt = 4,
    Meta = 8,
}

/// <summary>One key, pressed while some modifiers are held.</summary>
internal sealed record Keystroke(Modifiers Held, string Key)
{
    private static readonly (string Name, Modifiers Modifier)[] ModifierNames =
        [
            ("ctrl", Modifiers.Ctrl), ("shift", Modifiers.Shift), ("alt", Modifiers.Alt),
            ("meta", Modifiers.Meta), ("cmd", Modifiers.Meta), ("win", Modifiers.Meta),
        ];

    /// <summary>Whether the key is itself a modifier.</summary>
    public bool IsModifier => ModifierNamed(Key) != Modifiers.None;

    /// <exception cref="WsdException">It names no key.</exception>
    public static Keystroke Parse(string text)
    {
        var held = Modifiers.None;
        var rest = text.AsSpan();
        while (rest.IndexOfAny('+', '-') is > 0 and var end && ModifierNamed(rest[..end].ToString()) is not Modifiers.None and var modifier)
        {
            held |= modifier;
            rest = rest[(end + 1)..];
        }

        var key = KeyNames.Find(rest.ToString()) ?? throw new WsdException(ErrorCode.InvalidParams, Explain(text, rest.ToString()));
        return new(held & ~ModifierNamed(key), key);
    }

    /// <summary>As VS Code writes it into <c>keybindings.json</c> on a system.</summary>
    public string SpelledFor(Platform platform) => string.Concat(
        Held.HasFlag(Modifiers.Ctrl) ? "ctrl+" : "",
        Held.HasFlag(Modifiers.Shift) ? "shift+" : "",
        Held.HasFlag(Modifiers.Alt) ? "alt+" : "",
        Held.HasFlag(Modifiers.Meta) ? platform switch { Platform.Mac => "cmd+", Platform.Windows => "win+", _ => "meta+" } : "",
        Key);

    private static Modifiers ModifierNamed(string name) =>
        Array.Find(ModifierNames, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Modifier;

    private static string Explain(string text, string rest) => rest switch
    {
        "" => $"'{text}' lacks a key after its modifiers. A space starts the next keystroke of a chord.",
        _ when rest.IndexOfAny(['+', '-']) is > 0 and var end =>
            $"'{rest[..end]}' is not a modifier. Those are {Wording.OneOf([.. ModifierNames.Select(known => known.Name)])}.",
        [var symbol] => $"'{symbol}' is not the name of a key. Name the key that a US keyboard has in its place, with any modifier, as in 'shift+=' for '+'.",
        _ => $"'{rest}' is not the name of a key.{Wording.DidYouMean(rest, KeyNames.Spellings)}",
    };
}
