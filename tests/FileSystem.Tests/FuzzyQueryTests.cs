using CsCheck;
using Wsd.FileSystem.Finding;

namespace Wsd.FileSystem.Tests;

public class FuzzyQueryTests
{
    [Theory]
    [InlineData("main", "z/main", "z/main.c", "z/maintainers", "z/app_main.c", "z/domain.c", "main/util.c")]
    [InlineData("fb", "fbdev.c", "foo_bar.c", "a_foo_bar.c", "offbeat.c", "foo/bar.c")]
    [InlineData("us", "UserService.cs", "myUserService.cs", "focus.cs")]
    [InlineData("test", "my_test.c", "the_easy_simple_thing.c", "latest.c")]
    [InlineData("src/app", "src/app.ts", "src/apple.ts", "src/my_app.ts", "src/x/app.ts")]
    [InlineData("net core", "net/core.c", "x/net_core.c", "net/x/ncxoxrxe.c", "internet/c/o/r/e")]
    [InlineData("ÉT", "Été.md", "la_fête_été.md")]
    public void Names_and_word_starts_rank_first(string query, params string[] bestFirst)
    {
        var scores = bestFirst.Select(path => Score(query, path)).ToList();
        Assert.True(scores.Zip(scores.Skip(1)).All(pair => pair.First > pair.Second) && scores[^1] >= 0, string.Join(", ", scores));
    }

    [Fact]
    public void A_path_matches_just_if_it_holds_the_letters_in_order_and_no_floor_changes_a_score_above_it() =>
        Gen.Select(Seeded.Text(4, "a", "b", "B", "/", "_"), Seeded.Text(9, "a", "A", "b", "/", "_", ".")).Holds(each =>
        {
            var (query, path) = each;
            var score = Score(query, path);
            var found = path.Aggregate(
                0, (count, c) => count < query.Length && char.ToUpperInvariant(query[count]) == char.ToUpperInvariant(c) ? count + 1 : count);
            Assert.Equal(found == query.Length, score >= 0);
            Assert.Equal(score, Score(query, path, floor: score));
        });

    private static int Score(string query, string path, int floor = 0) =>
        new FuzzyQuery(query).Score(path[..(path.LastIndexOf('/') + 1)], path[(path.LastIndexOf('/') + 1)..], floor);
}
