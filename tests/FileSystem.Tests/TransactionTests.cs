using System.Text;
using CsCheck;
using Wsd.FileSystem.Edits;
using Wsd.FileSystem.Providers;
using Wsd.FileSystem.Text;

namespace Wsd.FileSystem.Tests;

public sealed class TransactionTests
{
    private static readonly Gen<string> Names = Gen.OneOfConst("a", "b", "d", "d/a", "d/e", "d/e/a", "link", "link/a", "n", "n/a");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Whichever_call_to_the_disk_fails_all_is_as_before(bool acrossDevices)
    {
        for (var failing = 1; ; failing++)
        {
            using var bench = Sample();
            var (before, calls, isCommitted, crosses) = (bench.Picture(), 0, false, acrossDevices);
            bench.Before = (call, path) =>
            {
                if (!isCommitted && ++calls == failing)
                {
                    throw new IOException("No space left on device");
                }

                if (crosses && call == "IDirectory.Move" && path == bench.Tree["d"])
                {
                    crosses = false;
                    throw new IOException("Invalid cross-device link", hresult: 18);
                }
            };
            var change = bench.Begin();
            await change.EditAsync(bench["a"], _ => [TextEdit.Insert(0, "edited ")]);
            await change.CreateAsync(bench["new/deep/file"], new TextContent("new"));
            await change.DeleteAsync(bench["d/a"], recursive: false, useTrash: false);
            await change.MoveAsync(bench["d"], bench["moved"]);
            await change.CopyAsync(bench["moved"], bench["b"], IfExists.Overwrite);
            await change.DeleteAsync(bench["link"], recursive: false, useTrash: true);
            if (await Record.ExceptionAsync(() => change.CommitAsync(() => Task.FromResult(isCommitted = true))) is not { } failure)
            {
                Assert.InRange(failing, 15, 60);
                Assert.Equal(
                    [
                        "a: edited A", "b/", "b/e/", "b/e/a: DEA", "data/Trash/files/link -> d",
                        "moved/", "moved/e/", "moved/e/a: DEA", "new/", "new/deep/", "new/deep/file: new",
                    ],
                    bench.Picture().Where(line => !line.Contains(".trashinfo")));
                return;
            }

            Assert.Equal(ErrorCode.IoError, Assert.IsType<WsdException>(failure).Code);
            Assert.Equal(before, bench.Picture());
        }
    }

    [Fact]
    public void A_plan_foresees_what_its_steps_do_one_by_one_and_can_be_undone() =>
        Gen.Select(Gen.Int[0, 6], Names, Names, Gen.Bool).Array[1, 7].Holds(count: 100, property: steps => Task.Run(async () =>
        {
            using Bench single = Sample(), whole = Sample();
            var (before, accepted) = (whole.Picture(), new List<(int, string, string, bool)>());
            foreach (var step in steps)
            {
                var alone = single.Begin();
                var refusal = await RefusalOf(Add(alone, single, step));
                Assert.Equal(refusal, await RefusalOf(Plan([.. accepted, step])));
                if (refusal is null)
                {
                    await alone.CommitAsync();
                    accepted.Add(step);
                }
            }

            await Assert.ThrowsAsync<TimeoutException>(async () => await (await Plan(accepted)).CommitAsync(() => throw new TimeoutException()));
            Assert.Equal(before, whole.Picture());
            var change = await Plan(accepted);
            var changes = await change.ChangesAsync(budget: 1000);
            Assert.Empty(await change.CommitAsync());
            Assert.Equal(single.Picture(), whole.Picture());
            Assert.Equal(
                NamesIn(whole.Picture()),
                NamesIn(before).Except(changes.Select(file => NameOf(file.Before)))
                    .Concat(changes.Select(file => NameOf(file.After)).OfType<string>()).Order());

            string? NameOf(FileVersion? version) => version is null ? null : whole["."].RelativePathTo(version.Uri);

            async Task<Transaction> Plan(List<(int, string, string, bool)> some)
            {
                var planned = whole.Begin();
                foreach (var step in some)
                {
                    await Add(planned, whole, step);
                }

                return planned;
            }
        }).GetAwaiter().GetResult());

    [Fact]
    public async Task Changes_give_each_file_before_and_after()
    {
        using var bench = Sample();
        var change = bench.Begin();
        await change.MoveAsync(bench["a"], bench["z"]);
        await change.EditAsync(bench["z"], _ => [TextEdit.Insert(1, "!")]);
        await change.CreateAsync(bench["a"], new TextContent("again"));
        await change.DeleteAsync(bench["d/e"], recursive: true, useTrash: true);
        await change.WriteAsync(bench["b"], new TextContent("B"));
        Assert.Equal(["/a=again", "a=DEA/", "a=A/z=A!"], (await change.ChangesAsync(budget: 100)).Select(file => $"{Show(file.Before)}/{Show(file.After)}"));

        static string Show(FileVersion? version) => version is null ? "" : $"{version.Uri.Name}={Encoding.UTF8.GetString(version.Content!)}";
    }

    [Fact]
    public async Task A_write_between_the_plan_and_the_commit_is_a_conflict()
    {
        using var bench = Sample();
        var change = bench.Begin();
        await change.EditAsync(bench["b"], _ => [TextEdit.Insert(0, "x")]);
        await change.WriteAsync(bench["a"], new TextContent("ours"), Reading.EtagOf("A"u8));
        bench.Tree.Write("a", "Z");
        Assert.Equal(ErrorCode.Conflict, await RefusalOf(change.CommitAsync()));
        Assert.Equal(("Z", "B"), (bench.Tree.Read("a"), bench.Tree.Read("b")));
    }

    [Fact]
    public async Task Of_writers_with_one_etag_one_wins_and_appenders_lose_nothing()
    {
        using var bench = Sample();
        var refusals = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => Task.Run(async () =>
        {
            await bench.Run(change => change.AppendAsync(bench["log"], new TextContent("x")));
            return await RefusalOf(bench.Run(change => change.WriteAsync(bench["a"], new TextContent($"{i}"), Reading.EtagOf("A"u8))));
        })));
        Assert.Equal(7, refusals.Count(code => code == ErrorCode.Conflict));
        Assert.Equal(($"{Array.IndexOf(refusals, null)}", "xxxxxxxx"), (bench.Tree.Read("a"), bench.Tree.Read("log")));
    }

    [Fact]
    public async Task Undoing_spares_what_another_program_has_written_since()
    {
        using var bench = Sample();
        var change = bench.Begin();
        await change.WriteAsync(bench["b"], new TextContent("ours"));
        await change.WriteAsync(bench["a"], new TextContent("ours"));
        Assert.Equal(ErrorCode.PartlyApplied, await RefusalOf(change.CommitAsync(() =>
        {
            bench.Tree.Write("a", "theirs");
            throw new TimeoutException();
        })));
        Assert.Equal(("theirs", "B"), (bench.Tree.Read("a"), bench.Tree.Read("b")));
    }

    [Fact]
    public async Task A_folder_that_cannot_be_renamed_in_place_is_still_deleted_or_restored()
    {
        using var bench = Sample();
        var before = bench.Picture();
        bench.Before = (call, path) =>
            _ = call == "IDirectory.Move" && path == bench.Tree["d"] ? throw new IOException("Invalid cross-device link", hresult: 18) : 0;
        var change = bench.Begin();
        await change.DeleteAsync(bench["d"], recursive: true, useTrash: false);
        await Assert.ThrowsAsync<TimeoutException>(() => change.CommitAsync(() => throw new TimeoutException()));
        Assert.Equal(before, bench.Picture());
        await bench.Run(again => again.DeleteAsync(bench["d"], recursive: true, useTrash: false));
        Assert.Equal(["a: A", "b: B", "link -> d"], bench.Picture());
    }

    [Fact]
    public void A_shared_trash_needs_the_sticky_bit_and_no_trash_may_be_a_link()
    {
        using var tree = new Tree();
        var user = tree.Run(".", "id", "-u").Trim();
        tree.Folder(".Trash");
        Assert.Equal([tree[$".Trash-{user}"]], FreedesktopTrash.BinsAt(tree.Root));
        tree.Run(".", "chmod", "+t", ".Trash");
        tree.Link($".Trash-{user}", ".Trash");
        Assert.Equal([tree[$".Trash/{user}"]], FreedesktopTrash.BinsAt(tree.Root));
    }

    private static Bench Sample()
    {
        var bench = new Bench(("a", "A"), ("b", "B"), ("d/a", "DA"), ("d/e/a", "DEA"));
        bench.Tree.Link("link", "d");
        return bench;
    }

    private static IEnumerable<string?> NamesIn(List<string> picture) =>
        picture.Where(line => !line.EndsWith('/')).Select(line => line.Split(':', ' ')[0]).Order();

    private static async Task<ErrorCode?> RefusalOf(Task work) => await Record.ExceptionAsync(() => work) is { } e ? (e as WsdException ?? throw e).Code : null;

    private static Task Add(Transaction change, Bench bench, (int Kind, string One, string Other, bool Flag) step) => step.Kind switch
    {
        0 => change.WriteAsync(bench[step.One], new TextContent(step.Other)),
        1 => change.EditAsync(bench[step.One], _ => [TextEdit.Insert(0, "+")]),
        2 => change.MakeFolderAsync(bench[step.One]),
        3 => change.DeleteAsync(bench[step.One], recursive: step.Flag, useTrash: false),
        4 => change.CopyAsync(bench[step.One], bench[step.Other], step.Flag ? IfExists.Overwrite : IfExists.Refuse),
        _ => change.MoveAsync(bench[step.One], bench[step.Other], step.Flag ? IfExists.Overwrite : IfExists.Refuse),
    };
}
