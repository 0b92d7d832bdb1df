using Wsd.Configuration.Sources;
using Wsd.Configuration.Workspaces;
using Wsd.Extensions.Macros;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.FileSystem.Paths;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Macros;

/// <summary>A macro that may be run: from a file, or from text that a client gave.</summary>
internal sealed class Macro
{
    private Macro(ResourceUri? uri, string path, string source, bool isTypeScript) =>
        (Uri, Path, Source, IsTypeScript, Options) = (uri, path, source, isTypeScript, new(source));

    public ResourceUri? Uri { get; }

    /// <summary>What its stack frames are named, and where its <c>require</c> starts from.</summary>
    public string Path { get; }

    public string Name => System.IO.Path.GetFileName(Path);

    public string Source { get; }

    public bool IsTypeScript { get; }

    public MacroOptions Options { get; }

    public SourceMap? Map { get; set; }

    /// <summary>A macro of the user's own, from outside the workspace, needs no trust in that.</summary>
    public static bool MayRun(Snapshot snapshot, ResourceUri uri) => snapshot.IsTrusted || !snapshot.Brings(uri);

    public static void RequireTrust(Snapshot snapshot, ResourceUri? uri)
    {
        if (uri is not null && !MayRun(snapshot, uri))
        {
            throw new WsdException(ErrorCode.Untrusted, $"{uri.LocalPath}: this macro is the workspace's, which is not trusted. {Wording.HowToTrust}");
        }
    }

    /// <exception cref="WsdException">It may not run, or cannot be read.</exception>
    public static Macro Of(Call call, RunMacroParams p)
    {
        if (call.Session.Reach != Reach.Everywhere)
        {
            throw new WsdException(ErrorCode.NoPermission, "A client that is confined to a workspace cannot run macros.");
        }

        if (p.Uri is not { } uri)
        {
            var folder = call.Snapshot.Workspace.Folders.FirstOrDefault(each => each.Uri.IsFile)?.Uri.LocalPath ?? call.View.Client.Environment.Home;
            return new(
                null,
                System.IO.Path.Join(folder, "[eval]"),
                p.Source ?? throw new WsdException(ErrorCode.InvalidParams, "Give 'uri' or 'source'."),
                p.TypeScript == true);
        }

        RequireTrust(call.Snapshot, uri);
        return new(uri, uri.LocalPath, p.Source ?? Read(call, uri), p.TypeScript ?? MacroLibrary.IsTypeScript(uri));
    }

    /// <summary>Its text as the editor has it, or else as it is saved.</summary>
    public static string Read(Call call, ResourceUri uri) => call.Documents[uri]?.Text ?? SourceFile.Read(call.Installation.Disk, uri.LocalPath) switch
    {
        { Exists: false } => throw new WsdException(ErrorCode.FileNotFound, $"{uri.LocalPath}: there is no such macro."),
        { ReadProblems: [var problem, ..] } => throw new WsdException(ErrorCode.InvalidEncoding, $"{problem}"),
        var file => file.Text,
    };

    /// <param name="line">Of the code that runs.</param>
    public string PlaceOf(int line) => $"{(Uri is null ? Name : Path)}:{Map?.SourceLineOf(line) ?? line}";

    /// <summary>The innermost frame that is the macro's own.</summary>
    /// <param name="code">The embedded engine leaves out some frames, and then the innermost may be that of the wrapping.</param>
    public string? Locate(string stack, MacroCode code) =>
        ScriptFrame.Innermost(stack, Path) is { } frame && frame.Line <= code.LastLine ? PlaceOf(frame.Line) : null;
}
