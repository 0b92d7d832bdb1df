using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;

namespace Wsd.Extensions.Hosting;

/// <summary>What an extension's manifest says of its code: where it is, when it starts, and what it stands on.</summary>
public sealed class ExtensionCode(Contribution extension)
{
    /// <summary>The start of the event that an extension gets when it is asked for by its id.</summary>
    public const string ByName = "onDemand:";

    public static StringComparer IdComparer => StringComparer.OrdinalIgnoreCase;

    public string Id => extension.ExtensionId;

    public string Folder => extension.Folder;

    public JsonObject Manifest => extension.Localized;

    public string Version => extension.Version;

    /// <summary>Without the ending that <c>require</c> may add. Null if there is no code, or only some for a browser.</summary>
    public string? Main => extension.FileAt(Manifest["main"]);

    public IEnumerable<string> Dependencies => extension.Dependencies;

    /// <summary>With those that VS Code takes from what it contributes.</summary>
    public IReadOnlySet<string> Events => field ??= !extension.MayRun || Main is null ? [] : new HashSet<string>(
    [
        ByName + Id,
        .. Manifest["activationEvents"]?.Strings ?? [],
        .. extension.Commands.Select(command => $"onCommand:{command["command"]?.AsString}"),
        .. extension.Languages.Select(language => $"onLanguage:{language["id"]?.AsString}"),
    ]);

    private Package Package => extension.Package;

    /// <summary>Whether it is this very code, and not a later installation of the same extension.</summary>
    public bool IsSame(ExtensionCode other) => Package == other.Package;

    /// <summary>Why its code does not run for a client. Null if it does.</summary>
    public WsdException? Refusal(SettingsView view) =>
        Main is null ? new(ErrorCode.Unavailable, $"{Id} has no code{(Manifest["browser"] is null ? "" : " that runs outside a browser")}.")
        : !view.Snapshot.IsTrusted ? new(ErrorCode.Untrusted, $"{Id} does not run, since the workspace is not trusted. {Wording.HowToTrust}")
        : !extension.MayRun
            ? new(ErrorCode.NoPermission, $"{Id} is installed for VS Code, so its code runs here only once it is listed in wsd.extensions.enabled.")
        : view.Client.RemoteName is { } remote && !KindsIn(view).Contains("workspace")
            ? new(ErrorCode.Unavailable, $"{Id} must run on the machine of its user, and this one is remote ({remote}). remote.extensionKind overrules that.")
        : Manifest["type"]?.AsString == "module" && !Main.EndsWith(".cjs", StringComparison.Ordinal) || Main.EndsWith(".mjs", StringComparison.Ordinal)
            ? new(ErrorCode.Unsupported, $"{Id} is an ES module, and wsd loads only CommonJS.")
        : null;

    private IEnumerable<string> KindsIn(SettingsView view)
    {
        var chosen = (view.Unscoped.Get("remote.extensionKind") as JsonObject)?.Properties.LastOrDefault(entry => IdComparer.Equals(entry.Name, Id))?.Value;

        // In a manifest, the lone word "ui" is from before it could be a list, and means "rather".
        return (chosen ?? Manifest["extensionKind"] as JsonArray)?.AsList.Select(kind => kind.AsString ?? "") ?? ["workspace"];
    }
}
