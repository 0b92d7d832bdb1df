namespace Wsd.Interop;

/// <summary>A real disk that is full or read-only, in a mount namespace of its own.</summary>
public class FailingDiskTests
{
    [Theory]
    [InlineData("head -c 1M /dev/zero > filler 2> /dev/null", "No space left")]
    [InlineData("mount -o remount,ro,bind .", "(Read-only file system|no permission)")]
    public void A_disk_that_takes_nothing_changes_nothing(string fault, string cause)
    {
        using var desk = new Desk();
        desk.Tree.Write("faults.sh", $$"""
            mkdir small && mount -t tmpfs -o size=256k none small && cd small && mkdir .vscode state
            echo '{"editor.tabSize": 2}' > .vscode/settings.json && echo old > a.txt
            export WSD_STATE_DIR=$PWD/state
            wsd trust /usr 2> /dev/null
            {{fault}}
            survey() { find . -type f -exec md5sum {} + | sort; }
            before=$(survey)
            wsd config set editor.tabSize 3; echo $?
            wsd call wsd/files/write "{\"uri\": \"file://$PWD/a.txt\", \"text\": \"new\"}"; echo $?
            wsd trust; echo $?
            wsd config get editor.tabSize
            diff <(survey) - <<< "$before"
            """);
        var outcome = desk.Shell("unshare --map-root-user --mount bash ../faults.sh");
        Assert.True(outcome.Output == "1\n1\n1\n2\n", outcome.Output + outcome.Error);
        Assert.Collection(outcome.Error.TrimEnd().Split('\n'), Names("settings.json"), Names("a.txt"), Names("trust.json"));

        Action<string> Names(string file) => line => Assert.Matches($"^error: .*{file}: .*{cause}", line);
    }
}
