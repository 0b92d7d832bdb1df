using Wsd.Configuration.Checks;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Keybindings;

namespace Wsd.Extensions.Checks;

/// <summary><c>keybindings.json</c>.</summary>
internal static class KeybindingChecks
{
    // Comparing each entry with every later one on its key would be quadratic.
    private const int MaxRivals = 256;

    private static readonly string[] Properties = ["key", "command", "when", "args", "systemWide"];

    public static void Run(CheckedFile file)
    {
        if (file.Kind != FileKind.Keybindings)
        {
            return;
        }

        var read = KeybindingFile.OfUser(file.Source);
        read.Problems.ForEach(problem => file.Report(problem.Rule, problem.Location.Span, problem.Message, severity: problem.Severity));
        FindShadowed(file, read.Bindings.Select(entry => entry.Binding));
        if (file.Source.Json.Root is not JsonArray entries)
        {
            return;
        }

        if (entries.Items.Count > 0 && FileKinds.IsInConfigurationFolder(file.Source.Path))
        {
            file.Report(
                Rule.UnreadFile,
                new(entries.Span.Start, entries.Span.Start + 1),
                "VS Code does not read keybindings from .vscode, and nor does wsd. They count only in the user's own keybindings.json.");
        }

        foreach (var entry in entries.Items.OfType<JsonObject>())
        {
            FindUnknownProperties(file, entry);
        }
    }

    private static void FindUnknownProperties(CheckedFile file, JsonObject entry)
    {
        // Where JSON has no comments, people write "//" keys.
        foreach (var property in entry.Properties.Where(property =>
            !Properties.Contains(property.Name) && !property.Name.StartsWith("//", StringComparison.Ordinal)))
        {
            if (property.Name is "mac" or "linux" or "win")
            {
                file.Report(
                    Rule.UnknownProperty,
                    property.NameSpan,
                    $"'{property.Name}' counts only in an extension's manifest. Here, write an entry with isMac, isLinux or isWindows in its 'when'.");
                continue;
            }

            var meant = Spelling.Nearest(property.Name, Properties.Where(name => entry[name] is null));
            var message = $"'{property.Name}' is not a property of a keybinding.{Wording.DidYouMean(meant)}";
            file.Report(Rule.UnknownProperty, property.NameSpan, message, meant is null ? null : Fix.Replace(property.NameSpan, $"\"{meant}\""));
        }
    }

    private static void FindShadowed(CheckedFile file, IEnumerable<Keybinding> bindings)
    {
        var later = new KeyTree();
        foreach (var binding in bindings.Reverse())
        {
            if (RivalsOf(binding, later).Take(MaxRivals).FirstOrDefault(rival => binding.AppliesOnlyWhere(rival.When)) is { } winner)
            {
                var deed = (winner.Keys.Strokes.Count - binding.Keys.Strokes.Count) switch
                {
                    0 => "takes the same keys",
                    > 0 => "starts a chord with these keys",
                    _ => "takes the start of this chord",
                };
                file.Report(
                    Rule.ShadowedKeybinding,
                    binding.Location.Span,
                    $"This entry never applies: the one on line {winner.Location.Range.Start.Line + 1} {deed} wherever it would.");
            }

            later.AddWeakest(binding);
        }
    }

    /// <summary>
    /// The later bindings that win over one if they apply. One on the start of its chord
    /// is not among them if a still later chord could get past it.
    /// </summary>
    private static IEnumerable<Keybinding> RivalsOf(Keybinding binding, KeyTree later) => later.Follow(binding.Keys).SelectMany(step =>
        step.Pressed == binding.Keys.Strokes.Count ? step.Candidates : step.Candidates.TakeWhile(rival => rival.Keys.Strokes.Count == step.Pressed));
}
