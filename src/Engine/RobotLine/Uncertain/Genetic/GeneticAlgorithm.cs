using System.Collections.Concurrent;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Uncertain.Bounding;
using EventSourcedLines.Engine.RobotLine.Uncertain.Compiled;
using EventSourcedLines.Engine.Solving;
using EventSourcedLines.Engine.Statistics;
using EventSourcedLines.Engine.Validation;

namespace EventSourcedLines.Engine.RobotLine.Uncertain.Genetic;

/// <summary>
/// The genetic algorithm of Stade and Manns (2023), with the parameters of Stade and colleagues (2024).
/// </summary>
internal sealed class GeneticAlgorithm
{
    public const string Name = "genetic";

    private const int PopulationSize = 500;
    private const int MostGenerations = 1000;
    private const int MostUnimproved = 5;
    private const double CrossoverRate = 0.2;
    private const double MutationRate = 0.02;
    private const int MostProducts = 10_000;
    private const int MostRefusals = 20;

    private readonly Search _search;
    private readonly RiskLine _line;
    private readonly long _cycle;
    private readonly Random _random;
    private readonly TaskOrders _orders;
    private readonly ConcurrentBag<MonteCarloDecoder> _decoders = [];
    private float[][] _draws = [];
    private double _publishedZ = double.PositiveInfinity;

    public GeneticAlgorithm(Search search)
    {
        var laws = new TaskLaws(search.Design);
        _line = new RiskLine(search.Design.RiskLimit() is null ? new TaskLaws(FixedTimeDesigns.AtMeans(laws)) : laws);
        (_search, _cycle, _random) = (search, Ticks.CycleOf(search.Design)!.Value, new Random(search.Options.Seed));
        _orders = new TaskOrders(_line.Rules.Graph, _random);
    }

    public static IEnumerable<Fault> ValidateRun(Design design, SolveOptions options)
    {
        const string advice = "The default method covers this design.";
        if (options.Objective != Objective.Stations || options.EvenLoads)
            yield return new Fault("options.method", $"The genetic method seeks only the fewest stations. {advice}");
        if (!RiskLine.HasSimpleRules(design))
            yield return new Fault(
                "options.method",
                $"The genetic method knows no robot types, no variants that must each fit, and no rules on where tasks stand. {advice}"
            );
    }

    public void Solve()
    {
        if (RiskObstacles.RiskyTasks(_line, _cycle) is { } obstacle)
        {
            _search.ProveInfeasible(obstacle);
            return;
        }
        DrawProducts();
        var population = Decoded(Enumerable.Range(0, PopulationSize).Select(_ => _orders.Any()));
        var (best, unimproved) = (double.PositiveInfinity, 0);
        for (var generation = 0; population.Count > 0; generation++)
        {
            population = [.. population.OrderBy(member => member.Z)];
            Publish(population);
            (best, unimproved) = population[0].Z < best ? (population[0].Z, 0) : (best, unimproved + 1);
            if (unimproved == MostUnimproved || generation == MostGenerations || _search.ShouldStop)
                break;
            population = Next(population);
        }

        _search.ProveBound(new FixedTimeRelaxation(_line, _cycle).FewestStations(_cycle));
    }

    private void DrawProducts()
    {
        // Whole vectors of any width, within a quarter of the memory. Fixed times need no more than one.
        var affordable = Math.Min(_search.MemoryLimitBytes / 16, 4_000_000) / _line.TaskCount / 16 * 16;
        var products = Array.TrueForAll(_line.Laws, law => law.IsFixed)
            ? 16
            : (int)Math.Clamp(affordable, 128, MostProducts);
        _draws = new float[_line.TaskCount][];
        Parallel.For(0, _line.TaskCount, Threads, task =>
        {
            var (law, random) = (_line.Laws[_line.LawNumber(task)], Seeds.For(_search.Options.Seed, task));
            var (draws, mean) = (_draws[task] = new float[products], law.Mean);
            for (var product = 0; product < products; product++)
                draws[product] = (float)(law.Draw(random) - mean);
        });
    }

    private ParallelOptions Threads => new() { MaxDegreeOfParallelism = _search.Threads };

    // Children of the best replace the worst, and then any but the very best may mutate.
    private List<Member> Next(List<Member> ranked)
    {
        var children = (int)(CrossoverRate * PopulationSize);
        var parents = Math.Min(children, ranked.Count);
        var kept = ranked.Take(PopulationSize - children).ToList();
        var fresh = new List<int[]>();
        while (kept.Count + fresh.Count < PopulationSize)
            fresh.Add(_orders.Cross(ranked[_random.Next(parents)].Order, ranked[_random.Next(parents)].Order));
        fresh = fresh.ConvertAll(order => _random.NextDouble() < MutationRate ? _orders.Mutate(order) : order);
        for (var index = kept.Count - 1; index > 0; index--)
        {
            if (_random.NextDouble() >= MutationRate)
                continue;
            fresh.Add(_orders.Mutate(kept[index].Order));
            kept.RemoveAt(index);
        }
        return [.. kept, .. Decoded(fresh)];
    }

    private List<Member> Decoded(IEnumerable<int[]> orders)
    {
        var members = new List<Member>();
        foreach (var batch in orders.Chunk(_line.TaskCount > 2000 ? 2 : 20))
        {
            var decoded = new Member[batch.Length];
            Parallel.For(0, batch.Length, Threads, index =>
                decoded[index] = new Member(batch[index], Decode(batch[index]).Z)
            );
            members.AddRange(decoded);
            if (!_search.Spend(4L * batch.Length * _line.TaskCount))
                break;
        }
        return members;
    }

    private (Plan Plan, double Z) Decode(int[] order)
    {
        var decoder = _decoders.TryTake(out var idle) ? idle : new MonteCarloDecoder(_line, _cycle, _draws);
        var decoded = decoder.Decode(order);
        _decoders.Add(decoder);
        return decoded;
    }

    // A member that the evaluator refuses leaves the population, unless it is the last.
    private void Publish(List<Member> ranked)
    {
        for (var refusals = 0; refusals < MostRefusals && ranked[0].Z < _publishedZ; refusals++)
        {
            var plan = Decode(ranked[0].Order).Plan;
            if (plan.Stations.Length > _search.Design.StationLimit())
                return;
            if (_search.OfferIfValid(_line.Rules.LayoutOf(plan)))
                _publishedZ = ranked[0].Z;
            else if (ranked.Count == 1 || _search.SecondsLeft <= 0)
                return;
            else
                ranked.RemoveAt(0);
        }
    }

    private sealed record Member(int[] Order, double Z);
}
