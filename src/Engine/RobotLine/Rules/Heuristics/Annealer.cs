namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>
/// One run of simulated annealing. Broken rules are allowed at a price, which rises while they stay broken. Stations
/// and the cycle are lowered by the windows that it is given, so for those goals any valid arrangement ends the run.
/// </summary>
internal sealed class Annealer
{
    private const int ChangesInBatch = 256;

    private readonly RuleGoal _goal;
    private readonly Arrangement _arrangement;
    private readonly RandomChanges _changes;
    private readonly StrainTotals? _strains;
    private readonly Random _random;
    private readonly TieBreak _tieBreak;
    private readonly long _best;
    private readonly double _costOfBundle;
    private readonly double _squaredGap;
    private readonly int[] _bestTypes;
    private readonly int[] _bestSlots;
    private double _bestScore = double.MaxValue;
    private double _priceOfFault = 1;

    /// <param name="breaksTies">Keeps the best value and lowers the goal's tie-break.</param>
    public Annealer(RuleGoal goal, StationWindows windows, Arrangement arrangement, bool breaksTies, Random random)
    {
        (_goal, _arrangement, _random, _best) = (goal, arrangement, random, goal.Best);
        _tieBreak = breaksTies ? goal.TieBreak : TieBreak.None;
        _changes = new RandomChanges(goal, windows, arrangement, random);
        _strains = goal.Strain is { } limit ? new StrainTotals(goal.Line, limit, arrangement) : null;
        _costOfBundle = Math.Max(1.0, arrangement.Totals.Cost) / goal.Line.Bundles.Count;
        _squaredGap = Math.Max(1, goal.Blemish / arrangement.TypeOf.Length);
        (_bestTypes, _bestSlots) = (new int[arrangement.TypeOf.Length], new int[arrangement.SlotOf.Length]);
    }

    private bool HasScore => _tieBreak != TieBreak.None || _goal.Objective is Objective.Cost or Objective.Moves;

    /// <summary>Offers the best valid arrangement that it meets, and says whether the goal took it.</summary>
    public bool Run(long changes, Budget budget)
    {
        var temperature =
            _tieBreak == TieBreak.EvenLoads ? _random.Between(0.02, 20)
            : HasScore ? _random.Between(0.08, 0.6)
            : _random.Between(0.01, 0.4);
        var batches = changes / ChangesInBatch + 1;
        var cooling = Math.Pow(HasScore ? 0.1 : 0.05, 1.0 / batches);
        // The price of faults can cross its whole range several times in a run.
        var adaption = Math.Clamp(Math.Pow(1e12, 1.0 / batches), 1.01, 1.5);
        _priceOfFault = HasScore ? 2 + 5 * temperature : 1;
        var wasValid = NoteIfValid();
        for (; batches > 0 && (HasScore || !wasValid); batches--, temperature *= cooling)
        {
            wasValid = RunBatch(temperature);
            if (HasScore)
                _priceOfFault = Math.Clamp(wasValid ? _priceOfFault / adaption : _priceOfFault * adaption, 0.3, 1e4);
            if (
                !budget.Spend(ChangesInBatch * (_strains is null ? 1 : 4))
                || (_tieBreak == TieBreak.None && _goal.IsSettled)
            )
                break;
        }
        return _bestScore < double.MaxValue && _goal.Offer(Arrangement.PlanOf(_goal.Line, _bestTypes, _bestSlots));
    }

    private bool RunBatch(double temperature)
    {
        var energy = EnergyWithoutStrain() + StrainEnergy();
        var wasValid = NoteIfValid();
        for (var change = 0; change < ChangesInBatch && (HasScore || !wasValid); change++)
        {
            if (!_changes.TryOne())
            {
                _arrangement.TakeBack();
                continue;
            }
            var allowed = energy - temperature * Math.Log(1 - _random.NextDouble());
            var next = EnergyWithoutStrain();
            if (_strains is not null && next <= allowed)
            {
                _strains.Update(_arrangement.ChangedSlots);
                next += StrainEnergy();
            }
            if (next > allowed)
            {
                _arrangement.TakeBack();
                _strains?.TakeBack();
                continue;
            }
            _arrangement.Keep();
            _strains?.Keep();
            energy = next;
            wasValid |= NoteIfValid();
        }
        return wasValid;
    }

    private bool NoteIfValid()
    {
        if (
            _arrangement.Totals.Overloaded.Count > 0
            || _arrangement.Clashes > 0
            || _strains?.Excess > 0
            || ValueLost() > 0
        )
            return false;
        if (Score() is var score && score < _bestScore)
        {
            _bestScore = score;
            _arrangement.TypeOf.CopyTo(_bestTypes, 0);
            _arrangement.SlotOf.CopyTo(_bestSlots, 0);
        }
        return true;
    }

    private double EnergyWithoutStrain() =>
        Score()
        + _priceOfFault
            * (_arrangement.Totals.Overload / _goal.Line.Work.MeanTime + _arrangement.Clashes + ValueLost());

    private double StrainEnergy() => _priceOfFault * (_strains?.Excess ?? 0);

    // Scaled so that moving one bundle is worth about 1.
    private double Score() =>
        (_tieBreak, _goal.Objective) switch
        {
            (TieBreak.EvenLoads, _) => _arrangement.Totals.SquaredGaps / _squaredGap,
            (TieBreak.LeastUpheaval, _) => Upheaval(),
            (_, Objective.Cost) => _arrangement.Totals.Cost / _costOfBundle,
            (_, Objective.Moves) => _arrangement.Moves + 0.02 * Upheaval(),
            _ => 0,
        };

    private double Upheaval() =>
        5.0 * _arrangement.Totals.Stations + _arrangement.Totals.NewRobots + _arrangement.Handovers;

    private double ValueLost() =>
        (_tieBreak, _goal.Objective) switch
        {
            (TieBreak.None, _) => 0,
            (_, Objective.Cost) => Math.Max(0, _arrangement.Totals.Cost - _best) / _costOfBundle,
            (_, Objective.Moves) => Math.Max(0, _arrangement.Moves - _best),
            _ => 0,
        };
}
