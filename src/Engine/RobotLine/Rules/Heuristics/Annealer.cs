using EventSourcedLines.Engine.Primitives;
using EventSourcedLines.Engine.RobotLine.Rules.Bounding;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;
using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>
/// Simulated annealing of an arrangement. Broken rules are allowed at a price, which rises while they stay broken. A
/// long line that is warm all over is never valid everywhere at once, so it is also annealed a stretch at a time.
/// </summary>
internal sealed class Annealer
{
    private const int ChangesInBatch = 128;
    private const int MostBundlesInStretch = 150;

    private readonly RuleProblem _problem;
    private readonly StationWindows _windows;
    private readonly Arrangement _arrangement;
    private readonly Energy _energy;
    private readonly StrainTotals? _strains;
    private readonly Random _random;
    private readonly bool _breaksTies;
    private (double Faults, double Score) _saved;
    private double _priceOfFault;
    private double _weightOfClash;

    /// <param name="breaksTies">Keeps the best value and lowers the problem's tie-break.</param>
    public Annealer(
        RuleProblem problem,
        StationWindows windows,
        Arrangement arrangement,
        bool breaksTies,
        Random random
    )
    {
        (_problem, _windows, _arrangement, _breaksTies, _random) = (problem, windows, arrangement, breaksTies, random);
        _energy = new Energy(problem, arrangement, breaksTies ? problem.TieBreak : TieBreak.None);
        _strains = problem.Strain is { } limit ? new StrainTotals(problem.Line, limit, arrangement) : null;
    }

    private double StrainExcess => _strains?.Excess ?? 0;

    private bool IsDone => !_energy.HasScore && IsValid(0, 0);

    /// <summary>
    /// Leaves the arrangement in the best state that it met: the fewest faults, then the lowest score.
    /// </summary>
    public void Run(long changes, Budget budget)
    {
        var line = _problem.Line;
        var isShort = line.Bundles.Count <= _random.LogUniform(MostBundlesInStretch / 3, 2 * MostBundlesInStretch);
        // The fewest moves often take a task far away, which no stretch allows.
        if (isShort || _problem.Objective == Objective.Moves || _random.Next(2) == 0)
            changes -= Anneal(
                new Stretch(line, _arrangement, 0, _windows.Stations - 1),
                isShort ? changes : changes * 2 / 3,
                budget
            );

        var stationsOfBundle = (double)_windows.Stations / line.Bundles.Count;
        while (changes > 0 && !IsDone && GoesOn(budget, 20))
        {
            var overloaded = _arrangement.Totals.Overloaded;
            var centre =
                overloaded.Count > 0 && _random.Next(8) > 0
                    ? overloaded[_random.Next(overloaded.Count)]
                    : _arrangement.SlotOf[_random.Next(line.Bundles.Count)];
            var width =
                2 + (int)(stationsOfBundle * _random.LogUniform(MostBundlesInStretch / 8, MostBundlesInStretch));
            var first = Math.Max(0, centre / line.RobotsPerStation - _random.Next(width));
            var stretch = new Stretch(line, _arrangement, first, Math.Min(first + width, _windows.Stations) - 1);
            changes -= Anneal(stretch, (long)(stretch.Bundles.Length * _random.LogUniform(10, 200)), budget);
        }
    }

    // Returns the changes that it tried.
    private long Anneal(Stretch stretch, long changes, Budget budget)
    {
        var neighbours = new RandomChanges(_problem, _windows, _arrangement, stretch, _random);
        var temperature = _energy.DrawTemperature(_random);
        var batches = changes / ChangesInBatch + 1;
        var cooling = Math.Pow(_energy.HasScore ? 0.1 : 0.05, 1.0 / batches);
        // The price of faults can cross its whole range several times in a run.
        var adaption = _energy.HasScore ? Math.Clamp(Math.Pow(1e12, 1.0 / batches), 1.01, 1.5) : 1;
        (_priceOfFault, _weightOfClash) = (_energy.HasScore ? 2 + 5 * temperature : 1, 1);
        var clashesElsewhere = stretch.Bundles.Length < _problem.Line.Bundles.Count ? _arrangement.Clashes : 0;
        _saved = (double.MaxValue, 0);
        SaveIfBest(stretch);

        long batch = 0;
        for (var goesOn = true; goesOn && batch < batches; batch++, temperature *= cooling)
        {
            var wasValid = RunBatch(stretch, neighbours, temperature, clashesElsewhere);
            SaveIfBest(stretch);
            _priceOfFault = Math.Clamp(wasValid ? _priceOfFault / adaption : _priceOfFault * adaption, 0.3, 1e4);
            _weightOfClash = Math.Clamp(
                _weightOfClash * (_arrangement.Clashes > clashesElsewhere ? 1.03 : 0.98),
                0.5,
                30
            );
            goesOn = GoesOn(budget, ChangesInBatch * (_strains is null ? 1 : 4)) && (_energy.HasScore || !wasValid);
        }

        stretch.Restore();
        _strains?.Update(_arrangement.ChangedSlots);
        Keep();
        return batch * ChangesInBatch;
    }

    // Says whether the stretch was valid at some time.
    private bool RunBatch(Stretch stretch, RandomChanges neighbours, double temperature, int clashesElsewhere)
    {
        var energy = _energy.Score + _priceOfFault * (_energy.Faults(_weightOfClash) + StrainExcess);
        var wasValid = IsValid(stretch.OverloadedElsewhere, clashesElsewhere);
        for (var change = 0; change < ChangesInBatch && !IsDone; change++)
        {
            if (!neighbours.TryOne())
            {
                _arrangement.TakeBack();
                continue;
            }
            var allowed = energy - temperature * Math.Log(1 - _random.NextDouble());
            var next = _energy.Score + _priceOfFault * _energy.Faults(_weightOfClash);
            if (_strains is not null && next <= allowed)
            {
                _strains.Update(_arrangement.ChangedSlots);
                next += _priceOfFault * StrainExcess;
            }
            if (next > allowed)
            {
                _arrangement.TakeBack();
                _strains?.TakeBack();
                continue;
            }
            Keep();
            energy = next;
            if (!IsValid(stretch.OverloadedElsewhere, clashesElsewhere))
                continue;
            wasValid = true;
            // Saving a long line after every change would take most of the time.
            if (stretch.Bundles.Length <= 4 * MostBundlesInStretch)
                SaveIfBest(stretch);
        }
        return wasValid;
    }

    private bool IsValid(int overloadedElsewhere, int clashesElsewhere) =>
        _arrangement.Totals.Overloaded.Count <= overloadedElsewhere
        && _arrangement.Clashes <= clashesElsewhere
        && StrainExcess == 0
        && _energy.ValueLost == 0;

    // An equal state replaces the saved one, so that idle time can wander to where it is needed.
    private void SaveIfBest(Stretch stretch)
    {
        var (faults, score) = (_energy.Faults(2) + StrainExcess, _energy.Score);
        if (faults > _saved.Faults || (faults == _saved.Faults && score > _saved.Score))
            return;
        _saved = (faults, score);
        stretch.Save();
    }

    private void Keep()
    {
        _arrangement.Keep();
        _strains?.Keep();
    }

    private bool GoesOn(Budget budget, long steps) => budget.Spend(steps) && (_breaksTies || !_problem.IsSettled);
}
