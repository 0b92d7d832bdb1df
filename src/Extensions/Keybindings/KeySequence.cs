using Wsd.FileSystem;
using Wsd.FileSystem.Paths;

namespace Wsd.Extensions.Keybindings;

/// <summary>One keystroke, or the several of a chord.</summary>
public sealed class KeySequence
{
    /// <exception cref="WsdException">There is no keystroke, or one names no key.</exception>
    public KeySequence(string text) =>
        Strokes = text.Split(' ', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } strokes
            ? Array.ConvertAll(strokes, Keystroke.Parse)
            : throw new WsdException(ErrorCode.InvalidParams, "No key is named.");

    internal IReadOnlyList<Keystroke> Strokes { get; }

    /// <summary>VS Code takes a modifier for a key only when it is tapped twice, alone.</summary>
    internal bool CanBePressed => !Strokes.Any(stroke => stroke.IsModifier) || (Strokes is [{ Held: Modifiers.None } first, var second] && first == second);

    /// <summary>As VS Code writes it into <c>keybindings.json</c> on a system.</summary>
    public string SpelledFor(Platform platform) => string.Join(' ', Strokes.Select(stroke => stroke.SpelledFor(platform)));

    internal bool StartsWith(KeySequence start) => Strokes.Take(start.Strokes.Count).SequenceEqual(start.Strokes);
}
