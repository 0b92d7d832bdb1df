using System.Runtime.CompilerServices;
using Wsd.Configuration.Catalogue;

namespace Wsd.Extensions.Hosting;

/// <summary>The code of the extensions that are enabled.</summary>
public sealed class CodeSet
{
    private static readonly ConditionalWeakTable<IReadOnlyList<Contribution>, CodeSet> Known = [];

    private readonly Dictionary<string, ExtensionCode> byId;

    private CodeSet(IReadOnlyList<Contribution> extensions) =>
        byId = extensions.Select(extension => new ExtensionCode(extension))
            .DistinctBy(code => code.Id, ExtensionCode.IdComparer).ToDictionary(code => code.Id, ExtensionCode.IdComparer);

    public IReadOnlyCollection<ExtensionCode> All => byId.Values;

    public static CodeSet Of(IReadOnlyList<Contribution> extensions) => Known.GetValue(extensions, list => new(list));

    public ExtensionCode? Find(string id) => byId.GetValueOrDefault(id);

    public IEnumerable<ExtensionCode> WaitingFor(string activationEvent) => All.Where(code => code.Events.Contains(activationEvent));

    /// <summary>Those that dependencies tie to one, either way and through any others with code.</summary>
    public IReadOnlyList<ExtensionCode> GroupOf(ExtensionCode code) => Reached(code, (from, to) => to.Main is not null && (Needs(from, to) || Needs(to, from)));

    /// <summary>Whether an extension depends on itself, through however many others.</summary>
    public bool IsCircular(ExtensionCode code) => Reached(code, Needs).Exists(needed => Needs(needed, code));

    private static bool Needs(ExtensionCode dependent, ExtensionCode other) => dependent.Dependencies.Contains(other.Id, ExtensionCode.IdComparer);

    private List<ExtensionCode> Reached(ExtensionCode start, Func<ExtensionCode, ExtensionCode, bool> leads)
    {
        List<ExtensionCode> reached = [start];
        for (var i = 0; i < reached.Count; i++)
        {
            var from = reached[i];
            reached.AddRange([.. All.Where(to => leads(from, to) && !reached.Contains(to))]);
        }

        return reached;
    }
}
