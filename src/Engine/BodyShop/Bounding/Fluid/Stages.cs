using System.Numerics;
using EventSourcedLines.Engine.BodyShop.Compiled;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Bounding.Fluid;

/// <summary>
/// The precedence of one vehicle as stages. Work is booked only when a gate is to open, so the search never decides
/// which of several open jobs a station works on. Order between jobs that are not geometry is left to the fitting.
/// </summary>
internal sealed class Stages
{
    private const int MostBookings = 2048;
    private const int MostWindows = 12;

    private readonly Job[] _jobs;
    private readonly Amounts[] _work;
    private readonly int[] _chains;
    private readonly Gate[] _gates;
    private readonly int _fullestPlatform;
    private readonly StepAllowance _allowance;
    private readonly Dictionary<BigInteger, Stage> _known = [];

    public Stages(Vehicle vehicle, Lanes lanes, int fullestPlatform, StepAllowance allowance)
    {
        _fullestPlatform = fullestPlatform;
        _jobs = vehicle.Jobs;
        _allowance = allowance;
        _work = Array.ConvertAll(_jobs, lanes.WorkOf);
        _chains = new int[_jobs.Length];
        for (var job = _jobs.Length - 1; job >= 0; job--)
            _chains[job] =
                _jobs[job].Gap + _jobs[job].Successors.Select(after => _chains[after]).DefaultIfEmpty().Max();

        var ancestors = new BigInteger[_jobs.Length];
        Needs = new BigInteger[_jobs.Length];
        foreach (var (index, job) in _jobs.Index())
        foreach (var before in job.Predecessors)
        {
            var upTo = ancestors[before] | (BigInteger.One << before);
            ancestors[index] |= upTo;
            Needs[index] |= job.Geometry || _jobs[before].Geometry ? upTo : Needs[before];
        }
        _gates =
        [
            .. Enumerable
                .Range(0, _jobs.Length)
                .GroupBy(job => (Lane: lanes.LaneOf(_jobs[job]), Needs: Needs[job]))
                .Select(jobs => new Gate(jobs.Key.Lane, jobs.Key.Needs, [.. jobs])),
        ];
    }

    public Job[] Jobs => _jobs;

    /// <summary>For each job, those that must be booked before it can start.</summary>
    public BigInteger[] Needs { get; }

    /// <summary>
    /// True once a stage had too many bookings to list. From then on, finding no line proves nothing.
    /// </summary>
    public bool IsIncomplete { get; private set; }

    public Stage First => StageOf(BigInteger.Zero);

    /// <summary>An estimate of the memory that the stages and their known costs hold.</summary>
    public long Bytes { get; set; }

    public int LongestChain => _chains.DefaultIfEmpty().Max();

    /// <summary>The work that can be left when just so many single platforms follow.</summary>
    public Tail TailOf(int platforms) =>
        new(Work(job => _chains[job] <= platforms), Work(job => _chains[job] < platforms + _jobs[job].Gap));

    public static bool IsWithin(BigInteger set, BigInteger other) => (set & other) == set;

    /// <summary>Drops all that is remembered. Stages in use stay valid.</summary>
    public void Forget()
    {
        foreach (var stage in _known.Values)
        {
            stage.KnownCosts.Clear();
            stage.Sums.Clear();
            Array.Clear(stage.Bookings);
        }
        _known.Clear();
        Bytes = 0;
    }

    /// <summary>
    /// What may be booked at a station. Geometry gates open just before a single platform, and other gates on the
    /// single platform that finishes their geometry work.
    /// </summary>
    public Booking[] BookingsAt(Stage stage, Choice choice) =>
        choice.Outfit.IsSinglePlatform ? stage.Bookings[0] ??= List(stage, gate => gate.Lane != Lane.Geometry, true)
        : choice.Next == Gap.BeforeSingle ? stage.Bookings[1] ??= List(stage, gate => gate.Lane == Lane.Geometry, false)
        : stage.Bookings[2] ??= List(stage, _ => false, false);

    private Booking[] List(Stage stage, Func<Gate, bool> mayOpen, bool sharesStation)
    {
        var within = stage
            .Open.SelectMany(gates => gates)
            .SelectMany(gate => gate.Jobs)
            .Aggregate(stage.Booked, (set, job) => set | (BigInteger.One << job));
        List<BigInteger> sets = [stage.Booked];
        HashSet<BigInteger> seen = [stage.Booked];
        foreach (var gate in _gates.Where(gate => mayOpen(gate) && IsWithin(gate.Needs, within)))
        {
            // Past the limit, gates open one after another in a fixed order. That still finds lines.
            var isCut = sets.Count > MostBookings / 2 && !IsWithin(gate.Needs, stage.Booked);
            IsIncomplete |= isCut;
            sets.AddRange([.. (isCut ? sets[^1..] : sets).Select(set => set | gate.Needs).Where(seen.Add)]);
        }
        Bytes += 400 * sets.Count;
        return [.. sets.Select(set => BookingOf(stage, StageOf(set), sharesStation))];
    }

    private Booking BookingOf(Stage stage, Stage next, bool sharesStation)
    {
        _allowance.Spend(5 + _jobs.Length / 8);
        var charges = new (int, int)[3][];
        var sources = new int[3][];
        for (var lane = 0; lane < 3; lane++)
        {
            var (before, after) = (stage.Open[lane], next.Open[lane]);
            // The place past the last holds this station's capacity alone.
            var opened = sharesStation && lane != (int)Lane.Geometry ? before.Length + 1 : 0;
            sources[lane] =
            [
                0,
                .. after.Select(gate => Array.IndexOf(before, gate) is var at and >= 0 ? at + 1 : opened),
            ];
            var waiting = stage.Waiting[lane];
            charges[lane] =
            [
                .. before
                    .Select((gate, at) => (Place: at + 1, Work: waiting[at + 1] - WorkLeft(gate.Jobs, next.IsBooked)))
                    .Where(charge => charge.Work > 0),
            ];
        }
        return new Booking(next, charges, sources, sharesStation);
    }

    private Stage StageOf(BigInteger booked)
    {
        if (_known.TryGetValue(booked, out var stage))
            return stage;
        bool[] isBooked = [.. _jobs.Select((_, job) => !(booked >> job).IsEven)];
        var gates = _gates
            .Where(gate => gate.Jobs.Any(job => !isBooked[job]))
            .ToLookup(gate => IsWithin(gate.Needs, booked));
        var open = Array.ConvertAll(Enum.GetValues<Lane>(), lane =>
            gates[true].Where(gate => gate.Lane == lane).ToArray()
        );
        int[] closed = [.. gates[false].Where(gate => gate.Lane == Lane.Geometry).SelectMany(gate => gate.Jobs)];
        var chain = closed.Select(job => _chains[job]).DefaultIfEmpty().Max();
        Bytes += 800 + _jobs.Length + 16 * gates[true].Count();
        return _known[booked] = new Stage(booked)
        {
            IsBooked = isBooked,
            Open = open,
            Waiting = [.. open.Select(lane => lane.Select(gate => WorkLeft(gate.Jobs, isBooked)).Prepend(0).ToArray())],
            Unbooked = Work(job => !isBooked[job]),
            ClosedChain = chain,
            ClosedPlatforms = PlatformsFor(closed, chain),
            Leading = [0, .. open[0].Select(gate => WorkLeft(gate.Jobs.Where(job => _chains[job] > chain), isBooked))],
        };
    }

    /// <summary>Jobs with so many platforms before them and so many after must share those between.</summary>
    private int PlatformsFor(int[] geometry, int longestChain)
    {
        var heads = new int[_jobs.Length];
        Array.ForEach(geometry, job => heads[job] = 1);
        for (var job = 0; job < heads.Length; job++)
        {
            var own = heads[job];
            foreach (var before in _jobs[job].Predecessors)
                heads[job] = Math.Max(heads[job], heads[before] + own);
        }

        var most = 0;
        foreach (var head in geometry.Select(job => heads[job]).Distinct().Take(MostWindows))
            for (var tail = 1; tail <= Math.Min(MostWindows, longestChain); tail++)
                if (
                    geometry.Where(job => heads[job] >= head && _chains[job] >= tail).Sum(job => _work[job].Geometry)
                    is var work
                        and > 0
                )
                    most = Math.Max(most, head + tail - 1 + (work - 1) / Math.Max(1, _fullestPlatform));
        return most;
    }

    private Amounts Work(Func<int, bool> counts) =>
        _work.Where((_, job) => counts(job)).Aggregate(default(Amounts), (sum, work) => sum + work);

    private int WorkLeft(IEnumerable<int> jobs, bool[] isBooked) =>
        jobs.Where(job => !isBooked[job]).Sum(job => _work[job].Main + _work[job].Side);
}
