using System.CommandLine;
using Wsd.Configuration.Jsonc;
using Wsd.Extensions.Enablement;
using Wsd.Server.CommandLine.Scripting;
using Wsd.Server.Hosting;
using Wsd.Server.Methods;
using Wsd.Server.Registry;
using Wsd.Server.Scripts;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd ext</c>.</summary>
internal static class ExtensionCommands
{
    private static readonly Argument<string> Id = Required("ID", "An extension, as publisher.name.");
    private static readonly Argument<string> Pattern = Required("ID", "An extension, as publisher.name, or a pattern such as 'publisher.*'.");

    public static Verb Create() => new(
    "ext",
    "Install extensions, and decide which are enabled.",
    ["wsd ext", "wsd ext disable ms-python.python --target local"],
    [
        new Verb(
            "list",
            "List the installed extensions, and those that the workspace asks for.",
            ["wsd ext list", "wsd ext list --extensions-dir ~/.vscode/extensions"],
            [],
            List),
        new Verb("info", "Describe an installed extension.", ["wsd ext info ms-python.python"], [Id], Info),
        .. InstallCommands.Create(),
        new Verb("activate", "Try an extension's code, and say what it lacks. Exits with 1 if it fails.", ["wsd ext activate vscode.emmet"], [Id], Activate),
        new Verb(
            "enable",
            "List an extension in wsd.extensions.enabled.",
            ["wsd ext enable ms-python.python --target local"],
            [Pattern, TargetOption.Option],
            run => Switch(run, EnablementMethods.Enable, "enabled")),
        new Verb(
            "disable",
            "List an extension in wsd.extensions.disabled.",
            ["wsd ext disable 'ms-vscode.*'"],
            [Pattern, TargetOption.Option],
            run => Switch(run, EnablementMethods.Disable, "disabled")),
        new Verb(
            "why",
            "Explain why an extension is enabled or not, with file and line. Exits with 1 if it is neither installed nor listed.",
            ["wsd ext why ms-python.python"],
            [Id],
            Why),
        new Verb(
            "args",
            "Print the flags that make VS Code leave out the disabled extensions.",
            ["code $(wsd ext args --extensions-dir ~/.vscode/extensions) ."],
            [],
            Args),
    ], List);

    private static int List(Invocation run) => run.Print(Listing(run), result =>
    {
        var missing = result.Required.Union(result.Recommended, StringComparer.OrdinalIgnoreCase)
            .Except(result.Extensions.Select(extension => extension.Id), StringComparer.OrdinalIgnoreCase);
        Terminal.Out.Table(
        [
            .. result.Extensions.Select(extension => Row(extension.Id, extension.Version, StateOf(extension.Enabled))),
            .. missing.Select(id => Row(id, "-", new("not installed", Style.Yellow))),
        ]);
        if (result.Extensions.Count == 0)
        {
            Messages.Note("No extensions are installed. Name VS Code's folder with --extensions-dir to use those.");
        }

        Styled[] Row(string id, string version, Styled state) =>
            [
                new(id, Style.Bold),
                version,
                state,
                new(
                    Has(result.Required, id) ? "required" : Has(result.Unwanted, id) ? "unwanted" : Has(result.Recommended, id) ? "recommended" : "",
                    Style.Dim),
            ];

        static bool Has(IReadOnlyList<string> ids, string id) => ids.Contains(id, StringComparer.OrdinalIgnoreCase);
    });

    private static int Info(Invocation run)
    {
        run.WarnOfProblems();
        return run.Print(run.Call(ExtensionMethods.Info, new(run.Get(Id)!)), details =>
        {
            var extension = details.Extension;
            (string Name, string? Text)[] facts =
            [
                ("name", details.DisplayName),
                ("description", details.Description),
                ("folder", Messages.Show(extension.Uri)),
                ("state", $"{(extension.Enabled ? "enabled" : "disabled")}. {Messages.WithShortPath(extension.Reason)}"),
                ("depends on", string.Join(", ", details.Dependencies)),
                (
                    "contributes",
                    string.Join(", ", details.Contributes.Properties.Where(count => count.Value.IsTruthy).Select(count => $"{count.Name} {count.Value}"))),
                ("code", !details.HasCode || !extension.Enabled ? null
                    : extension.MayRun ? "may run in a trusted workspace"
                    : "does not run: it is VS Code's, and neither you nor a trusted workspace lists it in wsd.extensions.enabled"),
                .. details.Activation is { } last ? FactsOf(last) : [],
            ];
            Terminal.Out.Line(new(extension.Id, Style.Bold), " ", extension.Version);
            Terminal.Out.Facts(facts, margin: "  ");
        });
    }

    private static int Activate(Invocation run)
    {
        using var session = TerminalPeer.Open(run, ownsOutput: false);
        var activation = ScriptOptions.Interruptibly(stop => HostRequests.Activate.InvokeAsync(new Call(session, stop), new ExtensionParams(run.Get(Id)!)));
        run.Print(activation, _ => Terminal.Out.Facts(FactsOf(activation with { Error = null }), margin: "  "));
        return activation.Error is null ? ExitCode.Success : ExitCode.Failure;
    }

    private static (string Name, string? Text)[] FactsOf(Activation activation) =>
    [
        ("activated", activation.Milliseconds is { } time
            ? $"in {time:F0} ms, by {activation.Event}, on {(activation.Runtime == Engine.Node ? "Node.js" : "the embedded engine")}"
            : null),
        ("failure", activation.Error),
        .. activation.Unsupported.Select((api, index) => (index == 0 ? "unsupported" : "", (string?)api)),
    ];

    private static int Switch(Invocation run, Method<SwitchExtensionParams, SwitchExtensionResult> method, string state)
    {
        var id = run.Get(Pattern)!;
        var result = run.Call(method, new(id, TargetOption.Of(run), TargetOption.Here(run)));
        Messages.Warn(result.Warnings);
        return run.Print(
            result, _ => Messages.Note($"{(result.Changed ? $"Listed {id}" : $"{id} is already listed")} as {state} in {Messages.Show(result.Uri)}."));
    }

    private static int Why(Invocation run)
    {
        _ = Listing(run);
        var result = run.Call(EnablementMethods.Why, new(run.Get(Id)!));
        run.Print(result, why =>
        {
            Terminal.Out.Line(
                new(why.Id, Style.Bold),
                why.Installed ? " is " : " is not installed, and would be ",
                StateOf(why.Enabled),
                $". {Messages.WithShortPath(why.Reason)}");
            Terminal.Out.Table([.. why.Sources.Reverse().Select(source => new Styled[]
            {
                new(source.Decides ? "  ✓" : "", Style.Green),
                source.Local ? "local" : $"{source.Layer}".ToLowerInvariant(),
                new(Messages.Show(source.Uri, source.Range), Style.Cyan),
                source.List, source.Selector is null ? source.Entry : $"{source.Entry} ({source.Selector})",
            })]);
        });
        return result is { Installed: false, Sources.Count: 0 } ? ExitCode.Failure : ExitCode.Success;
    }

    private static int Args(Invocation run)
    {
        // The output is meant for a shell, and a manifest can call its extension anything.
        string[] flags = [.. Listing(run).Disabled.Where(ExtensionIds.IsId).SelectMany(id => new[] { "--disable-extension", id })];
        if (run.WantsJson)
        {
            Messages.Json(JsonArray.Of(flags.Select(flag => new JsonString(flag))));
        }
        else if (flags.Length > 0)
        {
            Terminal.Out.Line(string.Join(' ', flags));
        }

        return ExitCode.Success;
    }

    /// <summary>The list, after a warning of whatever kept it or the settings behind it from being read whole.</summary>
    private static ListExtensionsResult Listing(Invocation run)
    {
        var result = run.Call(ExtensionMethods.List, new());
        Messages.Warn([.. run.Call(InspectMethods.Problems, new()).Problems.Union(result.Problems)]);
        return result;
    }

    private static Styled StateOf(bool isEnabled) => isEnabled ? new("enabled", Style.Green) : new("disabled", Style.Red);
}
