using System.IO.Compression;

namespace Wsd.Interop;

/// <summary>A real disk that is full or read-only, in a mount namespace of its own.</summary>
public class FailingDiskTests
{
    /// <summary>Each kind of change, and the place that its refusal names.</summary>
    private static readonly (string Command, string Place)[] Changes =
    [
        ("config set editor.tabSize 3", "settings.json"),
        ("""call wsd/files/write '{"uri": "'$here'/a.txt", "text": "new"}'""", "a.txt"),
        ("""call wsd/edit/apply '{"edit": {"changes": {"'$roomy'": '"$insert"', "'$here'/a.txt": '"$insert"'}}}'""", "a.txt"),
        ("""call wsd/edit/rewrite '{"uri": "'$roomy'", "text": "new"}' --workspace ../roomy""", "checkpoints"),
        ("checkpoint restore 1 --workspace ../roomy", "checkpoints"),
        ("ext install ../../a.vsix", "extensions"),
        ("trust", "trust.json"),
        ("sets create shared a.txt", "workingSets.json"),
        ("sets create mine a.txt --personal", "working-sets.json"),
        ("profile create New", "wsdProfiles"),
        ("profile use Default", "profile-choices.json"),
        ("""macro eval 'await macros.extensionContext.globalState.update("a", 1)'""", "state.json"),
    ];

    [Theory]
    [InlineData("head -c 1M /dev/zero > filler 2> /dev/null", "No space left")]
    [InlineData("mount -o remount,ro,bind .", "(Read-only file system|no permission)")]
    public void A_disk_that_takes_nothing_changes_nothing(string fault, string cause)
    {
        using var desk = new Desk(
            ("ws/roomy/b.txt", "first"),
            ("package/extension/package.json", """{"publisher": "acme", "name": "a", "version": "1.0.0", "engines": {"vscode": "*"}}"""));
        ZipFile.CreateFromDirectory(desk.Tree["package"], desk.Tree["a.vsix"]);
        desk.Tree.Write("faults.sh", $$$"""
            mkdir small && mount -t tmpfs -o size=256k none small && cd small && mkdir .vscode state
            export WSD_STATE_DIR=$PWD/state WSD_USER_DATA_DIR=$PWD/user WSD_EXTENSIONS_DIR=$PWD/extensions
            here=file://$PWD roomy=file://$OLDPWD/roomy/b.txt
            insert='[{"range": {"start": {"line": 0, "character": 0}, "end": {"line": 0, "character": 0}}, "newText": "x"}]'
            echo '{"editor.tabSize": 2}' > .vscode/settings.json && echo old > a.txt
            wsd trust /usr 2> /dev/null
            wsd call wsd/edit/rewrite '{"uri": "'$roomy'", "text": "second"}' --workspace ../roomy > /dev/null
            echo damaged > state/working-sets.json
            {{{fault}}}
            survey() { find . ../roomy -type f ! -name .wsd-lock -exec md5sum {} + | sort; }
            before=$(survey)
            {{{string.Join('\n', Changes.Select(change => $"wsd {change.Command}; echo $?"))}}}
            wsd config get editor.tabSize
            diff <(survey) - <<< "$before"
            """);
        var outcome = desk.Shell("unshare --map-root-user --mount bash ../faults.sh");
        Assert.True(outcome.Output == string.Concat(Changes.Select(_ => "1\n")) + "2\n", outcome.Output + outcome.Error);
        Assert.Collection(
            outcome.Error.Split('\n').Where(line => line.StartsWith("error: ", StringComparison.Ordinal)), [.. Changes.Select(change => Names(change.Place))]);

        Action<string> Names(string place) => line => Assert.Matches($"^error: .*{place}.*: .*{cause}", line);
    }
}
