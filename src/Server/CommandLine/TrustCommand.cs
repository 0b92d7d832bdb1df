using System.CommandLine;
using Wsd.FileSystem;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd trust</c>.</summary>
internal static class TrustCommand
{
    private static readonly Argument<string> Path = Optional("PATH", "A folder or a workspace file. By default, the workspace.");
    private static readonly Flag Revoke = new("--revoke", "Take the trust back.");
    private static readonly Flag List = new("--list", "List what is trusted.");

    public static Verb Create() =>
        new("trust", "Trust a workspace, and all folders below it.", ["wsd trust", "wsd trust ~/work --revoke", "wsd trust --list"], [Path, Revoke, List], Run);

    private static int Run(Invocation run)
    {
        var target = new TrustParams(run.Get(Path) is { } path ? Invocation.UriOf(path) : null);
        run.WarnOfState();
        if (run.Has(List))
        {
            var listed = target.Uri is null && !run.Has(Revoke)
                ? run.Call(TrustMethods.List, new())
                : throw new WsdException(ErrorCode.InvalidParams, "--list takes neither a path nor --revoke.");
            return run.Print(listed, result =>
            {
                Terminal.Out.Table([.. result.Uris.Select(uri => new Styled[] { uri.LocalPath })]);
                if (result.Uris.Count == 0)
                {
                    Messages.Note("Nothing is trusted.");
                }
            });
        }

        var changed = run.Call(run.Has(Revoke) ? TrustMethods.Revoke : TrustMethods.Grant, target);
        Messages.Warn([.. changed.InheritedFrom.Select(above => $"It is still trusted, through {above.LocalPath}. Revoke that as well.")]);
        run.Print(changed, result =>
        {
            foreach (var uri in result.InheritedFrom.Count == 0 ? result.Uris : [])
            {
                Messages.Note(run.Has(Revoke) ? $"Not trusting {uri.LocalPath}." : $"Trusting {uri.LocalPath}.");
            }
        });
        return changed.InheritedFrom.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }
}
