namespace Wsd.Extensions.Keybindings;

/// <summary>Bindings by their keystrokes. A node stands for the keystrokes that lead to it.</summary>
internal sealed class KeyTree
{
    private readonly Dictionary<Keystroke, KeyTree> next = [];
    private readonly List<Keybinding> candidates = [];

    /// <summary>Adds a binding that yields to all that are there already.</summary>
    public void AddWeakest(Keybinding binding)
    {
        var node = this;
        foreach (var stroke in binding.Keys.Strokes)
        {
            node = node.next.TryGetValue(stroke, out var child) ? child : node.next[stroke] = new();
            node.candidates.Add(binding);
        }
    }

    /// <summary>After each keystroke, the bindings that end there or go on from there, strongest first. It stops where there are none.</summary>
    public IEnumerable<(int Pressed, List<Keybinding> Candidates)> Follow(KeySequence keys)
    {
        var node = this;
        for (var pressed = 0; pressed < keys.Strokes.Count && node.next.TryGetValue(keys.Strokes[pressed], out node); pressed++)
        {
            yield return (pressed + 1, node.candidates);
        }
    }
}
