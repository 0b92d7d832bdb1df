namespace Wsd.Extensions.Scripts;

/// <summary>The script host's JavaScript, which is installed beside the program so that Node.js can read it too.</summary>
public static class ScriptFiles
{
    public static string Folder { get; } = Path.Join(AppContext.BaseDirectory, "scripts");

    public static string NodeHost => Path.Join(Folder, "node.js");

    public static string EmbeddedHost => Path.Join(Folder, "embedded", "host.js");

    public static string Compiler => Path.Join(Folder, "compiler", "typescript.js");

    /// <summary>Whether the embedded engine has a module that is not a file.</summary>
    public static bool IsBuiltIn(string module) =>
        (module.StartsWith("node:", StringComparison.Ordinal) ? module[5..] : module) is "vscode" or "path" or "os" or "url" or "timers" or "timers/promises";
}
