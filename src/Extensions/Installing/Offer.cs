using Wsd.Configuration.Jsonc;

namespace Wsd.Extensions.Installing;

/// <summary>One version of an extension for one target, as the gallery describes it.</summary>
internal sealed record Offer(string Id, JsonValue Entry)
{
    public string Version => Entry["version"]?.AsString ?? "";

    public string Target => Entry["targetPlatform"]?.AsString ?? Compatibility.Universal;

    public string? Engine => Entry["engines"]?["vscode"]?.AsString;

    /// <summary>If the gallery does not say, the package will.</summary>
    public bool SuitsEngine => Engine is null || Compatibility.Admits(Engine);

    public bool IsPreRelease => Entry["preRelease"]?.AsBoolean == true;

    public bool IsDeprecated => Entry["deprecated"]?.AsBoolean == true;

    /// <summary>Whether the gallery asks that it be installed no more.</summary>
    public bool IsWithdrawn => IsDeprecated && Entry["downloadable"]?.AsBoolean == false;

    public override string ToString() => $"{Id}@{Version}";
}
