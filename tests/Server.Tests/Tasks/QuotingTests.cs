using System.Text.Json;
using static Wsd.Server.Tests.Tasks.TaskFiles;

namespace Wsd.Server.Tests.Tasks;

public class QuotingTests
{
    private const string Inputs = """ "inputs": [{"id": "x", "type": "promptString"}, {"id": "secret", "type": "promptString", "password": true}] """;
    private const string Awkward = "a  b'c\"d $(touch ran) `touch ran`; * ~ #e\\ ${input:x} $HOME\n!f é\\";

    [Theory]
    [InlineData("bash")]
    [InlineData("sh")]
    public void An_input_and_a_file_name_reach_the_program_as_text_wherever_they_stand(string shell)
    {
        (object Task, string Expected)[] cases =
        [
            (new { command = "printf [%s] ${input:x} '${input:x}' \"${input:x}\" -${input:x}-" }, "[@][@][@][-@-]"),
            (new { command = "printf [%s] \"$(printf %s ${input:x} \"${input:x}\")\" \\\"${input:x} \"it's ${input:x}\"" }, "[@@][\"@][it's @]"),
            (new { command = "v=1; : # it's\nprintf [%s] $v${input:x} \"$v${input:x}\" \"${v}\\${input:x}\" ${config:flags}" }, "[1@][1@][1\\@][-v][@]"),
            (
                new { command = "printf", args = new object[] { "[%s]", "${input:x}", "a ${input:x}", Quoted("weak"), Quoted("strong"), Quoted("escape") } },
                "[@][a @][1 @][$V @][1 @]"),
            (new { type = "process", command = "printf", args = new[] { "[%s]", "${input:x}", "$V" } }, "[@][$V]"),
            (new { command = "printf [%s] ${fileBasename}" }, "[$(touch ran) 'a.c]"),
        ];
        var tasks = cases.Select((each, i) => $$"""{"label": "{{i}}", {{JsonSerializer.Serialize(each.Task)[1..]}}""");
        using var desk = With(string.Join(",\n", tasks), Inputs, (Desk.Settings, """{"flags": "-v ${input:x}"}"""));
        (desk.Environment["SHELL"], desk.Environment["V"]) = (shell, "1");
        using var client = desk.Serve("--trust");
        Assert.All(cases, (each, i) => Assert.Equal(
            each.Expected.Replace("@", Awkward),
            (string?)client.Request(
                "wsd/tasks/run", new { label = $"{i}", inputs = new { x = Awkward }, uri = desk.Tree.Uri("ws/$(touch ran) 'a.c") })!["output"]));
        Assert.False(File.Exists(desk.Tree["ws/ran"]));

        static object Quoted(string quoting) => new { value = "$V ${input:x}", quoting };
    }

    [Fact]
    public void A_number_before_a_redirection_is_not_taken_for_a_file_descriptor()
    {
        using var desk = With("""{"label": "a", "command": "echo ${input:x}>out; echo $(echo ${input:x}<out) '${input:x}>'; cat out"}""", Inputs);
        Assert.Equal("2 2>\n2\n", desk.RunTask("a", "--input", "x=2").Output);
    }

    [Fact]
    public void Each_shell_has_its_spelling_and_what_cannot_stay_text_is_refused()
    {
        (string Shell, string Command, string Value, string Expected)[] cases =
        [
            ("pwsh", "echo ${input:x} '${input:x}' \"${input:x}\"", "a $b’", "echo a` `$b`’ 'a $b’’' \"a `$b’\""),
            ("fish", "echo ${input:x} \"${input:x}\"", "a\\'$", "echo 'a\\\\\\'$' \"a\\\\'\\$\""),
            ("cmd.exe", "echo ${input:x} \"${input:x}\"", "a & b", "echo \"a & b\" \"a & b\""),
            ("bash", "echo `echo ${input:x}` ${input:secret}", "plain", "echo `echo plain` ***"),
            ("cmd.exe", "echo ${input:x}", "%PATH%", "cannot be kept as text by cmd.exe"),
            ("bash", "echo `echo ${input:x}`", "a b", "cannot be kept as text after a backquote"),
            ("bash", "cat <<E\n${input:x}\nE", "$a", "cannot be kept as text after the start of a here-document"),
            ("bash", "echo ${A:-${input:x}}", "a}", "cannot be kept as text inside ${…}"),
            ("bash", "true # ${input:x}", "\nb", "cannot be kept as text in a comment"),
            ("python3", "print('${input:x}')", "'", "cannot be kept as text for a shell whose quoting is not known"),
        ];
        var tasks = cases.Select((each, i) =>
            JsonSerializer.Serialize(new { label = $"{i}", command = each.Command, options = new { shell = new { executable = each.Shell } } }));
        using var desk = With(string.Join(",\n", tasks), Inputs);
        using var client = desk.Serve();
        Assert.All(cases, (each, i) =>
        {
            var reply = client.Reply(client.Send("wsd/tasks/run", new { label = $"{i}", dryRun = true, inputs = new { x = each.Value, secret = "hidden" } }));
            Assert.Contains(each.Expected, (string?)(reply["error"]?["message"] ?? reply["result"]!["commands"]![0]!["commandLine"]));
        });
    }
}
