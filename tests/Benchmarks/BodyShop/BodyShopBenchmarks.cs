using System.Diagnostics;
using EventSourcedLines.Engine;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Formats;
using Google.Protobuf;

namespace EventSourcedLines.Benchmarks.BodyShop;

/// <summary>The body shop's examples beside the paper's formulation, and the constructed family. All on one thread.</summary>
internal static class BodyShopBenchmarks
{
    private const double CostTolerance = 1e-3;

    private static readonly string[] ExampleNames = ["vehicle-1", "vehicle-2", "vehicle-3", "all-vehicles"];

    public static Benchmark Examples { get; } =
        new(
            "body-shop",
            "[--examples FOLDER] [--rows A-B] [--time-limit S] [--mip-limit S] [--per-robot] [--no-doubling]",
            MeasureExamples
        );

    public static Benchmark Family { get; } =
        new(
            "body-shop-family",
            "[--seed N] [--rows A-B] [--time-limit S] [--work-limit N] [--method M] [--per-robot]",
            MeasureFamily
        );

    private static bool MeasureExamples(Arguments arguments)
    {
        var mipLimit = arguments.Has("--per-robot") ? 0 : arguments.Number("--mip-limit", 60.0);
        var table = new TextTable(
            ("Case", -13),
            ("Cost", 7),
            ("Proved", 6),
            ("Seconds", 8),
            ("MIP cost", 8),
            ("MIP bound", 9),
            ("MIP seconds", 11),
            ("Ratio", 12)
        );
        var (ours, theirs, wasCapped, allAgree) = (0.0, 0.0, false, true);
        foreach (var name in Chosen(ExampleNames, arguments))
        {
            var path = Path.Combine(arguments.Text("--examples") ?? "examples/body-shop", $"{name}.yaml");
            var design = MessageFile.Read<Design>(
                new InputFile { Name = path, Content = ByteString.CopyFrom(File.ReadAllBytes(path)) }
            );
            design.BodyShop.AllowDoubling = !arguments.Has("--no-doubling");
            var result = Solve(design, arguments);
            var isProved = result.Quality == Quality.Optimal;
            allAgree &= isProved;
            if (mipLimit <= 0)
            {
                table.Row(name, result.Objective, isProved, result.SolveSeconds);
                continue;
            }

            var startedAt = Stopwatch.GetTimestamp();
            using var formulation = new PublishedFormulation(design);
            var mip = formulation.Solve(mipLimit);
            var seconds = Stopwatch.GetElapsedTime(startedAt).TotalSeconds;
            allAgree &= mip.Bound <= result.Objective + CostTolerance && !(mip.Cost < result.Bound - CostTolerance);
            (ours, theirs, wasCapped) = (ours + result.SolveSeconds, theirs + seconds, wasCapped || !mip.IsProved);
            table.Row(
                name,
                result.Objective,
                isProved,
                result.SolveSeconds,
                mip.Cost,
                mip.Bound,
                seconds,
                Ratio(seconds / result.SolveSeconds, !mip.IsProved)
            );
        }
        if (theirs > 0)
            table.Row("Sum", null, null, ours, null, null, theirs, Ratio(theirs / ours, wasCapped));
        return allAgree;
    }

    private static bool MeasureFamily(Arguments arguments)
    {
        var table = new TextTable(
            ("Row", 3),
            ("Pool", -8),
            ("Dead", 4),
            ("Prices", -9),
            ("Cost", 9),
            ("Bound", 9),
            ("Robots", 6),
            ("Stations", 8),
            ("Doubled", 7),
            ("Tracks", 6),
            ("Whole", 5),
            ("Seconds", 7)
        );
        var solved = new List<(WeldingCase Case, SolveResult Result)>();
        foreach (var (index, one) in Chosen(WeldingFamily.Cases(arguments.Number("--seed", 1)).Index(), arguments))
        {
            var result = Solve(one.Design, arguments);
            solved.Add((one, result));
            double? Figure(string name) =>
                result.Evaluation?.Figures.FirstOrDefault(figure => figure.Name == name)?.Value;
            table.Row(
                index + 1,
                PoolOf(one),
                one.DeadPercent,
                one.Prices,
                Figure("cost"),
                result.Quality == Quality.Optimal ? "proved" : result.Bound,
                Figure("robots"),
                Figure("stations"),
                Figure("doubled_stations"),
                Figure("tracks"),
                Figure("fits_whole_robots"),
                result.SolveSeconds
            );
        }
        foreach (var pool in solved.GroupBy(one => PoolOf(one.Case), one => one.Result))
            Console.WriteLine(
                $"{pool.Key}: {pool.Count(result => result.Quality == Quality.Optimal)} of {pool.Count()} proved in "
                    + $"{Wording.Amount(pool.Sum(result => result.SolveSeconds), "s")}, the longest in {Wording.Amount(pool.Max(result => result.SolveSeconds), "s")}"
            );

        // More tools on offer can never make the cheapest line dearer.
        return solved
            .GroupBy(one => (one.Case.DeadPercent, one.Case.Prices), one => one.Result)
            .All(pair => pair.Last().Bound <= pair.First().Objective && pair.All(result => result.HasObjective));
    }

    private static SolveResult Solve(Design design, Arguments arguments)
    {
        if (arguments.Has("--per-robot"))
            design.BodyShop.CapacityRule = CapacityRule.PerRobot;
        return LineSolver.Solve(
            design,
            new SolveOptions
            {
                Threads = 1,
                WorkLimit = arguments.Number("--work-limit", 0L),
                Method = arguments.Text("--method") ?? "",
                TimeLimit = arguments.Number("--time-limit", 60.0),
            }
        );
    }

    private static IEnumerable<T> Chosen<T>(IEnumerable<T> rows, Arguments arguments)
    {
        var (first, last) = arguments.Range("--rows");
        return rows.Take(last).Skip(first - 1);
    }

    private static string PoolOf(WeldingCase one) => one.Enlarged ? "enlarged" : "basic";

    private static string Ratio(double ratio, bool isCapped) => $"{(isCapped ? "at least " : "")}{Math.Floor(ratio)}";
}
