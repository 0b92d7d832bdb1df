namespace Wsd.Configuration.Sources;

/// <summary>A kind of problem. Clients see the id, so none is ever renamed. <c>wsd check --explain</c> and the rules page come from here.</summary>
/// <param name="Summary">What it finds.</param>
/// <param name="Detail">Why that matters, what is let pass, and how to mend it.</param>
public sealed record Rule(string Id, Severity Severity, string Summary, string Detail)
{
    public static readonly Rule Syntax = new("syntax", Severity.Error, "Broken JSON with comments, or a file of the wrong shape.",
        "VS Code drops what it cannot read, and refuses to edit the file. Comments and trailing commas are fine. The fix inserts a missing comma.");

    public static readonly Rule Unreadable = new("unreadable", Severity.Error, "A file that cannot be read, is past the size limit, or is not UTF-8 or UTF-16.",
        "Nothing in it can be checked. Bytes of another code page are only a warning, since the rest of the file still counts; save it as UTF-8.");

    public static readonly Rule DuplicateKey = new("duplicate-key", Severity.Warning, "A key that stands twice in one object, at any depth.",
        "The last value wins, and the others are dropped silently. Keys that start with `//` count as comments. The fix removes a repeat that has the same value.");

    public static readonly Rule InvalidValue = new("invalid-value", Severity.Error, "A value of the wrong type, or outside its setting's choices or range.",
        "Settings are judged by VS Code's own schemas and those of the installed extensions. Old values that VS Code still accepts are reported as `deprecated` instead.");

    public static readonly Rule UnknownSetting = new("unknown-setting", Severity.Warning, "A key that is a near miss of a known one.",
        "It does nothing. Keys that resemble no known one are let pass, since they may belong to an extension or to VS Code's desktop build. The fix corrects the spelling.");

    public static readonly Rule WrongScope = new("wrong-scope", Severity.Warning, "A key that has no effect where it stands.",
        "Settings of application and machine scope count only in user settings. Those of window scope do not count in a language block, or in a folder of a workspace file; move them to its `settings`. "
        + "For the folder that holds the workspace file, which people also open alone, that is only an info.");

    public static readonly Rule ConflictingKey = new("conflicting-key", Severity.Warning, "`a` and `a.b` in one file, where one drops the other.",
        "A later `a` replaces all that `a.b` set, and a later `a.b` is dropped if `a` is not an object. Write them as one object, or as dotted keys throughout.");

    public static readonly Rule Deprecated = new("deprecated", Severity.Info, "A setting or value that still works but has been replaced.",
        "VS Code may stop reading it. For an old value, the fix writes today's spelling.");

    public static readonly Rule MissingPath = new("missing-path", Severity.Warning, "A workspace folder or a base that does not exist.",
        "Paths are relative to the file that names them, and case counts on Linux.");

    public static readonly Rule Untrusted = new("untrusted", Severity.Info, "A base or a link that leads outside the repository.",
        "What lies there is not read, and so not checked, unless the workspace is trusted.");

    public static readonly Rule ExtendsCycle = new("extends-cycle", Severity.Error, "Bases that extend each other in a circle.",
        "The link that closes the circle is ignored. The message shows the chain.");

    public static readonly Rule TaskCycle = new("task-cycle", Severity.Error, "Tasks that depend on each other in a circle.",
        "VS Code refuses to run any of them. The message shows the chain.");

    public static readonly Rule InvalidGlob = new("invalid-glob", Severity.Error, "A glob with an unclosed or stray bracket or brace, or a backward range.",
        "VS Code reports no error, and matches something else or nothing. Braces do not nest. Write `[[]` and `[]]` for the brackets themselves.");

    public static readonly Rule InvalidWhen = new("invalid-when", Severity.Error, "A when-clause that does not parse.",
        "The base or override that it guards never applies. A keybinding applies everywhere instead, as if it had none.");

    public static readonly Rule InvalidSnippet = new(
        "invalid-snippet",
        Severity.Error,
        "A snippet without a body, or with a broken placeholder, choice or transform.",
        "VS Code leaves the snippet out, or inserts the broken part as text. A `${` that belongs to the target language, as in a template string, is let pass.");

    public static readonly Rule InvalidKeybinding = new(
        "invalid-keybinding",
        Severity.Error,
        "A keybinding that is no object, lacks its key or command, or names no key.",
        "VS Code passes over it silently, except that one without a command disables its keys. A `-command` entry needs no key. An empty key is only a warning.");

    public static readonly Rule ShadowedKeybinding = new(
        "shadowed-keybinding",
        Severity.Warning,
        "A keybinding that a later one wins over wherever it applies.",
        "The last entry that applies wins, also between a chord and the key that it starts with. Put the entry with the narrower `when` last.");

    public static readonly Rule UnknownProperty = new("unknown-property", Severity.Warning, "A property that a keybinding does not have.",
        "It does nothing. `mac`, `linux` and `win` count only in an extension's manifest. Names that start with `//` count as comments. The fix corrects a near miss.");

    public static readonly Rule UnreadFile = new("unread-file", Severity.Warning, "A `keybindings.json` in `.vscode`.",
        "VS Code has no keybindings for a workspace, and reads only the user's file. If this one is there for people to copy from, silence its first line.");

    public static readonly Rule UnknownVariable = new("unknown-variable", Severity.Warning, "A `${…}` in a task or launch configuration that nothing fills in.",
        "It reaches the program as written. The shell's variables in a command, and those that debuggers and task providers supply, are let pass. The fix corrects a near miss, except in a command.");

    public static readonly Rule UnknownTask = new("unknown-task", Severity.Error, "A `dependsOn`, `preLaunchTask` or `postDebugTask` that names no task.",
        "Tasks of well-known extensions, such as `npm: build`, are let pass. Any other name of the form `source: name` could come from an extension, and is a warning.");

    public static readonly Rule UnknownInput = new("unknown-input", Severity.Error, "An `${input:id}` with no such entry in `inputs`.",
        "VS Code refuses to start the task or configuration. Tasks and launch configurations each have their own `inputs`.");

    public static readonly Rule UnknownConfiguration = new("unknown-configuration", Severity.Error, "A compound that names no launch configuration.",
        "VS Code refuses to start the compound. Configurations in the other folders of a workspace file count. "
        + "One in a named folder that has none at all is let pass, since many repositories leave `launch.json` to each developer.");

    public static readonly Rule ExtensionConflict = new(
        "extension-conflict",
        Severity.Warning,
        "An extension that is both recommended and unwanted, or a malformed id.",
        "An id is `publisher.name`, without a version, and its case does not count.");

    public static readonly Rule DisabledRequirement = new("disabled-requirement", Severity.Error, "An extension that is both required and disabled.",
        "`wsd.extensions.disabled` wins over `wsd.extensions.required` in the same file or a lower one, so the workspace lacks what it says it needs. "
        + "In `settings.local.json` it is one person's choice, and only a warning.");

    public static readonly Rule MachinePath = new("machine-path", Severity.Warning, "A path in somebody's home folder, in a shared file.",
        "It works on one machine only. Use `${userHome}` or `${workspaceFolder}`, or move the setting to `settings.local.json`. Homes in containers and on debug targets are let pass.");

    public static readonly Rule Secret = new("secret", Severity.Warning, "A credential in a shared file.",
        "Everybody who can read the repository has it. Revoke it, and use `${env:NAME}` or an input. No output of `wsd check` shows the secret.");

    public static readonly Rule AutoRunTask = new("auto-run-task", Severity.Warning, "A task with `runOn: folderOpen`.",
        "It runs code when the folder is opened, for everybody who trusts the folder and allows automatic tasks. If that is meant, silence the line.");

    public static readonly Rule RequiredValue = new("required-value", Severity.Error, "A value that differs from what the `--policy` file requires.",
        "A policy is a settings file. Of an object, only the properties that it lists are required. A required setting that is left at another default counts too. "
        + "The repository cannot tune or silence this rule.");

    public static IReadOnlyList<Rule> All =>
    [
        Syntax, Unreadable, DuplicateKey, InvalidValue, UnknownSetting, WrongScope, ConflictingKey, Deprecated, MissingPath, Untrusted, ExtendsCycle, TaskCycle,
        InvalidGlob, InvalidWhen, InvalidSnippet, InvalidKeybinding, ShadowedKeybinding, UnknownProperty, UnreadFile,
        UnknownVariable, UnknownTask, UnknownInput, UnknownConfiguration, ExtensionConflict,
        DisabledRequirement, MachinePath, Secret, AutoRunTask, RequiredValue,
    ];
}
