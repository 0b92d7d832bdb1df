using Wsd.Configuration.Checks;
using Wsd.Configuration.Sources;
using Wsd.Extensions.Enablement;

namespace Wsd.Extensions.Checks;

/// <summary>The lists of <c>wsd.extensions</c>. What is installed plays no part, so every machine finds the same.</summary>
internal static class EnablementChecks
{
    public static void Run(CheckedFile file)
    {
        if (file.Kind is not (FileKind.Settings or FileKind.LocalSettings or FileKind.Workspace))
        {
            return;
        }

        var rules = new ExtensionRules(file.View);
        foreach (var problem in rules.Problems)
        {
            file.Report(problem);
        }

        // A pattern is tried as if it were an id, which finds one that lies within another.
        var required = rules.Items.Where(item => item.Key == ExtensionRules.RequiredKey).ToList();
        foreach (var id in required.Count == 0 ? [] : rules.Items.Select(item => item.Text).Distinct(StringComparer.OrdinalIgnoreCase))
        {
            if (required.FindLast(item => ExtensionIds.Matches(item.Text, id)) is { } need && rules.Deciding(id) is { Key: ExtensionRules.DisabledKey } entry)
            {
                var place = $"{Path.GetFileName(need.Location.File.Path)}:{need.Location.Range.Start.Line + 1}";
                file.Report(new(Rule.DisabledRequirement, entry.Location, $"'{id}' is disabled here, but required at {place}.")
                {
                    Severity = entry.IsLocal ? Severity.Warning : Severity.Error,
                });
            }
        }
    }
}
