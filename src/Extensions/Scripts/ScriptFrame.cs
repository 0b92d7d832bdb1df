using System.Text.RegularExpressions;

namespace Wsd.Extensions.Scripts;

/// <summary>A line of a stack trace, which both engines write alike.</summary>
/// <param name="Depth">The innermost frame has the least.</param>
public sealed record ScriptFrame(string Path, int Line, int Depth)
{
    /// <summary>The innermost frame in a file, or anywhere below a folder.</summary>
    public static ScriptFrame? Innermost(string stack, string path) =>
        Regex.Match(stack, $@"^\s+at .*?({Regex.Escape(path)}(?:[\\/].*?)?):(\d{{1,9}}):\d+", RegexOptions.Multiline) is { Success: true } frame
            ? new(frame.Groups[1].Value, int.Parse(frame.Groups[2].ValueSpan, provider: null), frame.Index)
            : null;
}
