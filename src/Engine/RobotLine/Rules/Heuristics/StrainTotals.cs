using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>How far an arrangement is over a strain limit. Strains are dear to compute, so it keeps them.</summary>
internal sealed class StrainTotals
{
    // Strains are counted in limits, and capped so that sums stay finite.
    private const double Highest = 1e4;

    private readonly RuleLine _line;
    private readonly StrainLimit _limit;
    private readonly Arrangement _arrangement;
    private readonly int _slotsInScope;
    private readonly double[] _strains;
    private readonly double[] _sums;
    private readonly List<(int Slot, double Before)> _journal = [];
    private readonly List<int> _tasks = [];
    private int _scopesOver;
    private double _excess;

    public StrainTotals(RuleLine line, StrainLimit limit, Arrangement arrangement)
    {
        (_line, _limit, _arrangement) = (line, limit, arrangement);
        _strains = new double[arrangement.TypeOf.Length];
        _slotsInScope = limit.Scope switch
        {
            StrainScope.Robot => 1,
            StrainScope.Station => line.RobotsPerStation,
            _ => _strains.Length,
        };
        _sums = new double[_strains.Length / _slotsInScope];
        Update(Enumerable.Range(0, _strains.Length));
        Keep();
    }

    /// <summary>0 within the limit, and about 1 for each robot, station or line that is well over it.</summary>
    public double Excess => _scopesOver == 0 ? 0 : _excess;

    public void Update(IEnumerable<int> slots)
    {
        foreach (var slot in slots.Distinct())
        {
            _journal.Add((slot, _strains[slot]));
            Set(slot, StrainOf(slot));
        }
    }

    public void Keep() => _journal.Clear();

    public void TakeBack()
    {
        foreach (var (slot, before) in _journal)
            Set(slot, before);
        _journal.Clear();
    }

    private double StrainOf(int slot)
    {
        var type = _arrangement.TypeOf[slot];
        _tasks.Clear();
        foreach (var bundle in _arrangement.Members(slot))
            if (_line.Bundles.Longest(bundle, type) != long.MaxValue)
                _tasks.AddRange(_line.Bundles.Tasks[bundle]);
        var strain = _tasks.Count == 0 ? 0 : _limit.Of(type, CollectionsMarshal.AsSpan(_tasks));
        return strain <= 0 ? 0 : Math.Min(strain / _limit.Most, Highest);
    }

    private void Set(int slot, double strain)
    {
        ref var sum = ref _sums[slot / _slotsInScope];
        Count(sum, -1);
        sum += strain - _strains[slot];
        Count(sum, 1);
        _strains[slot] = strain;
    }

    private void Count(double sum, int sign)
    {
        // The margin absorbs the drift of running sums; the problem checks each plan exactly.
        if (sum <= 1 + 1e-9)
            return;
        _scopesOver += sign;
        _excess += sign * (0.05 + 0.3 * Math.Log(sum));
    }
}
