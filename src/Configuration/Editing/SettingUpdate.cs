using Wsd.Configuration.Jsonc;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Editing;

/// <summary>Where a setting is written. Clients use these names.</summary>
public enum Target
{
    User,
    Workspace,
    Folder,
    Local,
    Memory,
}

/// <param name="Value">Undefined to remove the key.</param>
/// <param name="Uri">Picks the folder; in memory, the resource that the value is for.</param>
/// <param name="LanguageId">Writes into that language's block.</param>
public sealed record SettingUpdate(string Key, JsonValue? Value, Target Target, ResourceUri? Uri = null, string? LanguageId = null);
