using Wsd.Configuration.Catalogue;
using Wsd.Configuration.Editing;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Configuration.Workspaces;
using Wsd.FileSystem.Paths;

namespace Wsd.Configuration.Tests;

/// <summary>A workspace at <c>ws</c>, with a user folder beside it and one setting of each scope under <c>lab.</c>.</summary>
internal sealed class Lab(params (string Path, string Text)[] files) : IDisposable
{
    public const string User = "user/User/settings.json";
    public const string SettingsJson = "ws/.vscode/settings.json";
    public const string WorkspaceFile = "ws/all.code-workspace";

    private static readonly string[] Scopes = ["application", "machine", "window", "machine-overridable", "resource", "language-overridable"];

    public Tree Tree { get; } = new(files);

    public bool Trust { get; init; } = true;

    public string Defaults { get; init; } = "{}";

    public Installation Installation => new(new(), Tree["user"], Tree["state"],
    [
        new(
            "test.lab",
            Tree["extension"],
            new(
            [
                .. Scopes.Select(scope =>
                    new SettingDefinition($"lab.{scope}", JsonObject.Of(("scope", scope), ("default", "default"))) { ExtensionId = "test.lab" }),
            ]),
            (JsonObject)Parse(Defaults), []) { Package = new(name => Sources.SourceFile.FromBytes(Tree[$"extension/{name}"], null)) },
    ]);

    /// <summary>The settings as the files are now.</summary>
    public SettingsView View
    {
        get
        {
            Tree.Folder("ws");
            var options = OpenOptions.Named(new(), Tree[File.Exists(Tree[WorkspaceFile]) ? WorkspaceFile : "ws"]);
            using var workspace = new LiveWorkspace(Installation, options with { Trust = Trust });
            return new(workspace.Current, new(Platform.Linux));
        }
    }

    public static JsonValue Parse(string text) => JsoncParser.ParseExact(text) ?? throw new ArgumentException($"Not JSON: {text}");

    public static void AssertJson(string? expected, JsonValue? actual) =>
        Assert.True(
            JsonValue.AreEqual(expected is null ? null : Parse(expected), actual),
            $"Expected {expected ?? "undefined"}, got {actual?.ToString() ?? "undefined"}");

    public ResourceUri? Uri(string? path) => path is null ? null : ResourceUri.FromPath(Tree[path]);

    public SettingsStack For(string? path = null, string? language = null) => View.For(Uri(path), language);

    public void Expect(string? expected, string key, string? path = null, string? language = null) => AssertJson(expected, For(path, language).Get(key));

    public UpdateOutcome Update(string key, string? value, Target target = Target.Workspace, string? path = null, string? language = null) =>
        SettingsWriter.Apply(View, new(key, value is null ? null : Parse(value), target, Uri(path), language));

    public void Dispose() => Tree.Dispose();
}
