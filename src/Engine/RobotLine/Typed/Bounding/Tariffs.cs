using EventSourcedLines.Engine.RobotLine.Sweeps;
using EventSourcedLines.Engine.RobotLine.Typed.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Typed.Bounding;

/// <summary>
/// Makes the tariffs of each question, and spares the tuning when a similar one had it. Threads share it.
/// </summary>
internal sealed class Tariffs(TypedLine line, RunLimits run)
{
    private const double Similar = 1.1;
    private const int MostKept = 8;
    private const int MostRounds = 60;
    private const long MostSteps = 2_000_000;

    private readonly Lock _gate = new();
    private readonly List<(long Cycle, int Stations, TariffChoice Choice)> _kept = [];
    private readonly Dictionary<int, (float[] Weights, float[] Prices)> _tuned = [];
    private Chains? _chains;

    public TariffChoice For(TypedQuestion question)
    {
        lock (_gate)
        {
            var place = _kept.FindIndex(kept => kept.Cycle == question.Cycle && kept.Stations == question.Stations);
            var choice = place >= 0 ? _kept[place].Choice : Make(question);
            if (place >= 0 || _kept.Count == MostKept)
                _kept.RemoveAt(Math.Max(place, 0));
            _kept.Add((question.Cycle, question.Stations, choice));
            return choice;
        }
    }

    private TariffChoice Make(TypedQuestion question)
    {
        var band = (int)Math.Log(Math.Max(1.0, question.Cycle) * question.Stations, Similar);
        var isTuned = _tuned.TryGetValue(band, out var tuned);
        var weights = isTuned ? tuned.Weights : TypeWeights.Find(line, question.Stations);
        var prices = isTuned ? tuned.Prices : CheapestCosts(weights, question.Cycle);
        run.Spend((long)line.Count * line.Types / (isTuned ? 16 : 1));

        Tariff? priced = null;
        var stepsPerRound = line.Types * (10 + ChainKnapsack.Steps(line.Count, question.Cells));
        var rounds = (int)Math.Min(MostRounds, MostSteps / stepsPerRound);
        if (rounds >= MostRounds / 8 && ChainKnapsack.Bytes(line.Count, question.Cells) <= run.MemoryBytes / 16)
        {
            rounds = isTuned ? 1 : rounds;
            _chains ??= new Chains(line.Fastest.Front);
            priced = TaskPrices.Tune(question, _chains, prices, rounds);
            run.Spend(rounds * stepsPerRound);
            prices = priced.Prices;
        }
        _tuned.TryAdd(band, (weights, prices));

        var worths = priced?.Worths ?? weights;
        var worth = TypeWeights.Weigh(line.RobotsTaken(worths, question.Stations), worths);
        var slack = Math.Max(worth - prices.Sum(), worth / 100);
        return new TariffChoice(new Tariff(weights, line.NewFigures(), weights), priced, slack);
    }

    private float[] CheapestCosts(float[] weights, long cycle)
    {
        var costs = line.NewFigures();
        Array.Fill(costs, 1, 0, line.Count);
        for (var type = 0; type < line.Types; type++)
        for (var task = 0; task < line.Count; task++)
            costs[task] = Math.Min(
                costs[task],
                (line.RoughTimes[type][task] + 1e-4f) * weights[type] / Math.Max(1, cycle)
            );
        return costs;
    }
}
