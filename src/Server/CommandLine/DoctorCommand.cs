using Wsd.Configuration.Jsonc;
using Wsd.Server.Doctor;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd doctor</c>.</summary>
internal static class DoctorCommand
{
    public static Verb Create() => new("doctor", "Check the set-up, and say how to mend what is wrong.", ["wsd doctor", "wsd doctor --json"], [], Run);

    private static int Run(Invocation run)
    {
        var verdicts = new Examination(() => run.Options, () => run.Session).Run();
        if (run.WantsJson)
        {
            Messages.Json(JsonObject.Of(("checks", JsonArray.Of(verdicts.Select(each => JsonObject.Of(
                ("name", each.Name),
                ("status", NameOf(each.Verdict.Health)),
                ("message", each.Verdict.Message),
                ("remedy", JsonString.Of(each.Verdict.Remedy))))))));
        }
        else
        {
            Terminal.Out.Table([.. verdicts.SelectMany(each => RowsOf(each.Name, each.Verdict))]);
        }

        return verdicts.Exists(each => each.Verdict.Health == Health.Error) ? ExitCode.Failure : ExitCode.Success;
    }

    private static string NameOf(Health health) => $"{health}".ToLowerInvariant();

    private static IEnumerable<Styled[]> RowsOf(string name, Verdict verdict)
    {
        yield return
        [
            new(NameOf(verdict.Health), verdict.Health switch { Health.Ok => Style.Green, Health.Warning => Style.Yellow, _ => Style.Red }),
            name,
            verdict.Message,
        ];
        if (verdict.Remedy is { } remedy)
        {
            yield return ["", "", new(remedy, Style.Cyan)];
        }
    }
}
