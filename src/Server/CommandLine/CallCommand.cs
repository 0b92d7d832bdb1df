using System.CommandLine;
using System.CommandLine.Completions;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.FileSystem;
using Wsd.FileSystem.Text;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd call</c>.</summary>
internal static class CallCommand
{
    private static readonly Argument<string> Name = Required("METHOD", "A method, such as wsd/config/get. rpc.discover describes them all.");
    private static readonly Argument<string> Params = Optional("JSON", "Its params, or - to read them from standard input.");

    public static Verb Create()
    {
        Name.CompletionSources.Add(context => context is TextCompletionContext ? MethodTable.Methods.Select(method => method.Name) : []);
        return new("call", "Call any method of the protocol, and print its result.",
            ["wsd call wsd/workspace/info", """wsd call wsd/files/find '{"include": "**/*.cs"}'"""], [Name, Params], Run);
    }

    private static int Run(Invocation run)
    {
        var method = MethodTable.Get(run.Get(Name)!);
        var text = run.Get(Params) switch { null => "{}", "-" => ReadInput(), var given => given };

        // A server passes over params that it does not know, for the sake of newer clients. Here they are typing mistakes.
        var known = OpenRpc.FieldsOf(method.ParamsType).Select(field => field.Name).ToList();
        var parsed = JsoncParser.ParseExact(text) as JsonObject;
        List<string> unknown =
        [
            .. parsed?.Properties.Where(p => !known.Contains(p.Name)).Select(p => $"{method.Name} has no param '{p.Name}'.{Wording.DidYouMean(p.Name, known)}")
                ?? [],
        ];
        Messages.Warn(
            method.Mutates && unknown is [var mistake, ..] ? throw new WsdException(ErrorCode.InvalidParams, $"{mistake} Nothing was changed.") : unknown);

        Messages.Json(method.InvokeAsync(new(run.Session, CancellationToken.None), parsed?.ToString() ?? text).GetAwaiter().GetResult());
        run.WarnOfProblems();
        return ExitCode.Success;
    }

    public static string ReadInput()
    {
        var bytes = GC.AllocateUninitializedArray<byte>(Limits.MessageBytes + 1);
        var length = Console.OpenStandardInput().ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= Limits.MessageBytes
            ? DecodedText.Decode(bytes.AsSpan(0, length)).Text
            : throw new WsdException(ErrorCode.LimitExceeded, $"The input is larger than the limit of {Limits.MessageBytes / Limits.MiB} MiB.");
    }
}
