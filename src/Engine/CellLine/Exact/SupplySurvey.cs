using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>The most that some candidates can add to a load.</summary>
internal struct Supply
{
    public Vector256<double> Room;
    public double Loading;
    public long Weight;
    public long Time;

    /// <summary>The first of them fits the load by itself.</summary>
    public bool Fits;
}

/// <summary>
/// Works out which candidates still fit an open station, and the most that they can add to it. It is a struct to spare
/// each node of a proof an allocation, and must not be copied.
/// </summary>
internal struct SupplySurvey(CellProblem problem, OpenStation station, CandidateTask[] candidates, int type)
{
    // By the number of pieces, since each level of the enumeration still reads its own.
    private readonly List<Supply[]> _supplies = [];

    // By part, the last survey that counted it.
    private readonly long[] _countedIn = new long[problem.Parts.Length];
    private long _surveys;

    /// <summary>What the candidates from each place on can still add. Null if one that must end here cannot.</summary>
    public Supply[]? Take(int from, in Load load, Kit kit, Quota quota)
    {
        if (_supplies.Count == station.Pieces.Length)
            _supplies.Add(new Supply[candidates.Length + 1]);
        var supplies = _supplies[station.Pieces.Length];
        var (demanded, mayGoOn) = (0L, true);
        for (var at = from; at < candidates.Length; at++)
        {
            var candidate = candidates[at];
            var fits = supplies[at].Fits = Fits(candidate, load, kit) && station.IsReady(candidate, Presence.Possible);
            station.SetPossible(candidate, fits);
            if (quota.Demands(candidate))
                (demanded, mayGoOn) = (demanded + candidate.LeastTime(kit), mayGoOn && fits);
        }

        _surveys++;
        var supply = default(Supply);
        for (var at = candidates.Length - 1; at >= from; at--)
        {
            station.SetPossible(candidates[at], false);
            supply.Fits = supplies[at].Fits;
            if (supply.Fits)
                Add(ref supply, candidates[at], kit);
            supplies[at] = supply;
        }
        return mayGoOn && demanded <= load.Room ? supplies : null;
    }

    private readonly bool Fits(CandidateTask candidate, in Load load, Kit kit)
    {
        var (loading, weight) = (0L, load.Weight);
        foreach (var part in candidate.NewParts)
            if (!station.Loads(part))
                (loading, weight) = (
                    loading + problem.Parts[part].TimeFor(kit.Loader),
                    weight + problem.Parts[part].Weight
                );
        var time = candidate.LeastTime(kit);
        if (candidate.CanSplit)
            time = Math.Min(time, problem.ShareTime(candidate.Task, problem.MinShare, kit));
        return loading <= load.LoadingRoom && weight <= kit.Lifts && time + (kit.Turntable ? 0 : loading) <= load.Room;
    }

    private readonly void Add(ref Supply supply, CandidateTask candidate, Kit kit)
    {
        supply.Room += candidate.Room;
        supply.Time += candidate.MostTime(kit) + (candidate.CanSplit ? problem.Overlap : 0);
        foreach (var number in candidate.NewParts)
        {
            if (station.Loads(number) || _countedIn[number] == _surveys)
                continue;
            var part = problem.Parts[number];
            _countedIn[number] = _surveys;
            supply.Weight += part.Weight;
            supply.Loading += part.Type == type ? part.LeastTime : 0;
            supply.Time += kit.Turntable ? 0 : part.TimeFor(kit.Loader);
        }
    }
}
