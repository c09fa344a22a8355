using System.Diagnostics;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Exact;
using EventSourcedLines.Engine.CellLine.Solving;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Studies;

namespace EventSourcedLines.Engine.Tests.CellLine;

public sealed class CellBruteForceTests
{
    private const int Count = 40;

    private static readonly Lazy<(int Seed, Design Design, List<Outcome> Front)[]> Cases = new(() =>
        [
            .. from seed in Enumerable.Range(20, Count)
            let design = CellDesigns.Tiny(seed)
            select (seed, design, new BruteForce(design).Front()),
        ]
    );

    [Fact]
    public void Each_objective_has_the_optimum_of_brute_force_and_breaks_its_ties_by_the_others()
    {
        foreach (var (seed, design, front) in Cases.Value)
        foreach (var objective in SingleObjectives.All)
        {
            var result = LineSolver.Solve(design, new SolveOptions { Objective = objective, Threads = 1 });

            Assert.Equal(
                (seed, objective, front.Count > 0 ? Quality.Optimal : Quality.Infeasible),
                (seed, objective, result.Quality)
            );
            var best = front;
            foreach (var next in front.Count > 0 ? SingleObjectives.All.Prepend(objective) : [])
            {
                var value = best.Select(line => line[next]).MinBy(value => next.Sign() * value);
                best = best.FindAll(line => line[next] == value);
                Assert.Equal((seed, objective, next, value), (seed, objective, next, result.Evaluation.ValueOf(next)));
            }
        }
        Assert.InRange(Cases.Value.Count(one => one.Front.Count == 0), 1, Cases.Value.Length / 3);
    }

    // On lines this small the beams find most optima, which would hide a proof that cuts off too much.
    [Fact]
    public void The_proof_alone_reaches_every_unbeaten_line_and_refutes_a_hundredth_more_reserve()
    {
        foreach (var (seed, design, front) in Cases.Value)
        foreach (var line in front)
        {
            Assert.True(Exists(design, line, SingleObjectives.All), $"Seed {seed} lacks {line}.");
            Assert.False(
                Exists(design, line with { Reserve = line.Reserve + 1 }, SingleObjectives.All),
                $"Seed {seed} beats {line}."
            );
            Assert.True(
                Exists(design, line, [SingleObjectives.All[(seed + line.Reserve) % 4]]),
                $"Seed {seed} lacks one objective of {line}."
            );
        }
    }

    [Fact]
    public void The_weighted_objective_has_the_normalisers_and_the_optimum_of_brute_force()
    {
        foreach (var (seed, design, front) in Cases.Value.Where(one => one.Front.Count > 0))
        {
            var random = new Random(seed);
            var weights = SingleObjectives
                .All.Select(objective =>
                    (Objective: objective, Weight: random.Next(objective == Objective.Reserve ? 1 : 0, 5) / 4.0)
                )
                .ToList();
            var options = new SolveOptions
            {
                Objective = Objective.Weighted,
                Weights = SingleObjectives.From(weights),
                Threads = 1,
            };

            var result = LineSolver.Solve(design, options);

            Assert.Equal((seed, Quality.Optimal), (seed, result.Quality));
            Assert.All(result.Terms, term =>
                Assert.Equal((seed, Optimum(front, term.Objective)), (seed, term.Normaliser))
            );
            Assert.True(Math.Abs(LeastWeighted(front, weights) - result.Objective) < 1e-9, $"Seed {seed}");
        }
    }

    [Fact]
    public void A_front_has_exactly_the_points_of_brute_force()
    {
        foreach (var (seed, design, front) in Cases.Value)
        {
            var objectives = SingleObjectives.All.ToArray();
            new Random(seed).Shuffle(objectives);
            objectives = objectives[..(2 + seed % 4)];

            var result = Study(design, new Study { Front = new() { Objectives = { objectives } } });

            var unbeaten = front.Where(line =>
                !front.Exists(other =>
                    objectives.All(objective => objective.Sign() * (other[objective] - line[objective]) <= 0)
                    && objectives.Any(objective => other[objective] != line[objective])
                )
            );
            Assert.True(result.Proved, $"Seed {seed}");
            Assert.Equal(
                unbeaten
                    .Select(line => $"{seed}: {string.Join(' ', objectives.Select(objective => line[objective]))}")
                    .Distinct()
                    .Order(),
                result.Points.Select(point => $"{seed}: {string.Join(' ', point.Coordinates)}").Order()
            );
        }
    }

    [Fact]
    public void Every_point_of_a_weight_grid_has_the_optimum_of_brute_force_whether_it_was_solved_or_implied()
    {
        Objective[] objectives = [Objective.Cost, Objective.Reserve, Objective.Area];
        foreach (var (seed, design, front) in Cases.Value.Where(one => one.Front.Count > 0 && one.Seed % 3 == 0))
        {
            var result = Study(
                design,
                new Study
                {
                    WeightGrid = new() { Objectives = { objectives }, Steps = 6 },
                }
            );

            Assert.Equal((seed, true, 28), (seed, result.Proved, result.Points.Count));
            Assert.All(result.Points, point =>
                Assert.Equal(
                    LeastWeighted(front, [.. objectives.Zip(point.Coordinates.Skip(3))]),
                    point.Objective,
                    1e-9
                )
            );
        }
    }

    [Fact]
    public void The_papers_program_and_the_search_agree_on_lines_whose_shares_are_too_fine_for_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, Count / 10))
        {
            var random = new Random(seed);
            var design = CellDesigns.Random(random, random.Next(3, 7), random.Next(1, 30), 6);
            (design.MaxStations, design.CellLine.AllowDoubling) = (4, false);
            var options = new SolveOptions
            {
                Objective = seed % 2 == 0 ? Objective.Reserve : SingleObjectives.All[seed / 2 % 4],
                Threads = 1,
                TimeLimit = 10,
            };

            var ours = LineSolver.Solve(design, options);
            options.Method = "mip";
            var papers = LineSolver.Solve(design, options);

            Assert.Equal((seed, papers.Quality, papers.Objective), (seed, ours.Quality, ours.Objective));
        }
    }

    private static StudyResult Study(Design design, Study study) =>
        StudyRunner.Run(design, new SolveOptions { Study = study, Threads = 1 }).Result;

    private static double Optimum(List<Outcome> front, Objective objective) =>
        front.Select(line => line[objective]).MinBy(value => objective.Sign() * value);

    private static double LeastWeighted(List<Outcome> front, List<(Objective Objective, double Weight)> weights)
    {
        var factors = weights.ConvertAll(term =>
            term.Objective.Sign() * term.Weight / (Optimum(front, term.Objective) is > 0 and var best ? best : 1)
        );
        return front.Min(line => weights.Zip(factors, (term, factor) => factor * line[term.Objective]).Sum());
    }

    private static bool Exists(Design design, Outcome line, IEnumerable<Objective> limited)
    {
        var problem = new CellProblem(design);
        var aim = Aim.Of(
            Objective.Reserve,
            problem,
            SingleObjectives.From(limited.Select(objective => (objective, line[objective])))
        );
        var needs = new TaskNeeds(problem, line.Reserve);
        if (CellObstacles.Find(needs).Any())
            return false;

        var search = new Search(design, LineSolver.Complete(design, null), Stopwatch.GetTimestamp(), null, default);
        var proof = new Proof(new RestBound(needs, aim));
        var found = proof.Run(aim.Caps, new Effort(search, 1), 1L << 40, 1 << 20);
        Assert.True(found is null ? proof.IsRefuted : found.Reserve >= line.Reserve && aim.Admits(found));
        return found is not null;
    }
}
