using System.Collections.Immutable;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Providers;
using Wsd.Server.Sessions;

namespace Wsd.Server.Files;

/// <summary>The providers and the observers of one workspace.</summary>
internal sealed class SharedFiles(Disk disk)
{
    private readonly Lock gate = new();
    private readonly KeyValuePair<string, FileProvider>[] builtIn =
    [
        new(DiskProvider.Scheme, new DiskProvider(disk, Trash.OfThisUser(disk, TimeProvider.System))),
        new(MemoryProvider.Scheme, new MemoryProvider(TimeProvider.System)),
    ];

    /// <summary>In the order that they joined.</summary>
    public ImmutableList<Member> Members { get; private set; } = [];

    /// <summary>Two members have the same scheme only if one brought it from another workspace. The first then serves it.</summary>
    public IEnumerable<KeyValuePair<string, FileProvider>> Providers => builtIn.Concat(Members.SelectMany(member => member.Providers));

    public static SharedFiles Of(SharedWorkspace workspace)
    {
        var disk = workspace.Live.Current.Installation.Disk;
        return workspace.Parts.Get(() => new SharedFiles(disk));
    }

    public FileProvider? Find(string scheme) => Providers.FirstOrDefault(provider => provider.Key == scheme).Value;

    public void Register(Member member, string scheme, FileProvider provider)
    {
        lock (gate)
        {
            member.Providers = Find(scheme) is null
                ? member.Providers.Add(scheme, provider)
                : throw new WsdException(ErrorCode.AlreadyExists, $"The scheme '{scheme}' has a provider already.");
        }
    }

    public void Join(Member member)
    {
        lock (gate)
        {
            Members = Members.Add(member);
        }
    }

    public void Leave(Member member)
    {
        lock (gate)
        {
            Members = Members.Remove(member);
        }
    }
}
