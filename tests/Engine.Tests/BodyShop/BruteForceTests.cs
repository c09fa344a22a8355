namespace EventSourcedLines.Engine.Tests.BodyShop;

public sealed class BruteForceTests
{
    [Theory]
    [InlineData("auto", 120)]
    [InlineData("cp-sat", 30)]
    public void Tiny_random_shops_cost_what_brute_force_finds(string method, int cases)
    {
        var qualities = new List<Quality>();
        for (var seed = 0; seed < cases; seed++)
        {
            var design = RandomShops.Make(seed, mostTasks: 4, mostCopies: 3, longest: 7);
            var least = new BruteForce(design).LeastCost();
            var result = Shops.Solve(design, method);

            Assert.Equal(
                (seed, least is null ? Quality.Infeasible : Quality.Optimal, (double)(least ?? 0)),
                (seed, result.Quality, result.Objective)
            );
            qualities.Add(result.Quality);
        }
        Assert.InRange(qualities.Count(quality => quality == Quality.Optimal), cases / 2, cases - 1);
    }

    [Fact]
    public void Larger_random_shops_cost_the_same_by_both_methods()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var design = RandomShops.Make(seed, mostTasks: 8, mostCopies: 4, longest: 3);
            var (guided, plain) = (Shops.Solve(design), Shops.Solve(design, "cp-sat"));

            Assert.Contains(guided.Quality, new[] { Quality.Optimal, Quality.Infeasible });
            Assert.Equal((seed, plain.Quality, plain.Objective), (seed, guided.Quality, guided.Objective));
        }
    }
}
