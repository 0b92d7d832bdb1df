using System.Text.Json.Serialization;
using Wsd.Server.Methods;

namespace Wsd.Server.Explorer;

/// <summary>The part of the protocol that finds, searches and watches files, and narrows them to working sets.</summary>
internal static class ExplorerFeature
{
    public static Feature All { get; } = new(
    [
        FindMethods.Find, FindMethods.Fuzzy, SearchMethods.Search, SearchMethods.Replace,
        WatchMethods.Watch, WatchMethods.Unwatch, WatchMethods.Changes,
        WorkingSetMethods.List, WorkingSetMethods.Activate, WorkingSetMethods.Create,
        WorkingSetMethods.Rename, WorkingSetMethods.Delete, WorkingSetMethods.Add, WorkingSetMethods.Remove,
    ])
    {
        Notifications = [WatchMethods.DidChange, WorkingSetMethods.DidChange],
    };
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ActivateParams))]
[JsonSerializable(typeof(ChangesParams))]
[JsonSerializable(typeof(ChangesResult))]
[JsonSerializable(typeof(FileEvent))]
[JsonSerializable(typeof(FilesChange))]
[JsonSerializable(typeof(FindParams))]
[JsonSerializable(typeof(FindResult))]
[JsonSerializable(typeof(FuzzyParams))]
[JsonSerializable(typeof(FuzzyResult))]
[JsonSerializable(typeof(RenameSetParams))]
[JsonSerializable(typeof(ReplaceParams))]
[JsonSerializable(typeof(ReplaceResult))]
[JsonSerializable(typeof(SearchParams))]
[JsonSerializable(typeof(SearchProgress))]
[JsonSerializable(typeof(SearchResult))]
[JsonSerializable(typeof(SetEntriesParams))]
[JsonSerializable(typeof(SetParams))]
[JsonSerializable(typeof(UnwatchParams))]
[JsonSerializable(typeof(WatchParams))]
[JsonSerializable(typeof(WatchResult))]
[JsonSerializable(typeof(WorkingSetsInfo))]
internal sealed partial class ExplorerTypes : JsonSerializerContext;
