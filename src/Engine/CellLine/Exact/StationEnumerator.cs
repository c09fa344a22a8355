using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>
/// Enumerates what the next station of one type can do. Each candidate is ended there, worked on in part, or left.
/// A load is cut off as soon as the candidates that still fit cannot bring it to its quota.
/// </summary>
internal sealed class StationEnumerator
{
    private readonly Proof _proof;
    private readonly CellProblem _problem;
    private readonly PartialLine _line;
    private readonly Prospect _prospect;
    private readonly Totals _caps;
    private readonly int _type;
    private readonly CandidateTask[] _candidates;
    private readonly OpenStation _station;
    private readonly bool _watchesDeviation;
    private SupplySurvey _survey;
    private Kit _kit = null!;
    private Quota _quota = null!;

    public StationEnumerator(
        Proof proof,
        PartialLine line,
        Prospect prospect,
        Totals caps,
        int type,
        List<int> candidates
    )
    {
        (_proof, _line, _prospect, _caps, _type) = (proof, line, prospect, caps, type);
        var needs = proof.RestBound.Needs;
        (_problem, _watchesDeviation) = (needs.Problem, proof.RestBound.Aim.WatchesDeviation);
        // The tasks that may have to end here come first. Predecessors stay ahead, since more stations follow them.
        _candidates =
        [
            .. candidates
                .OrderByDescending(task => needs.OfTypeAfter[type][task])
                .Select(task => new CandidateTask(needs, line, task)),
        ];
        _station = new OpenStation(_problem);
        _survey = new SupplySurvey(_problem, _station, _candidates, type);
        proof.Effort.Use(15 + 3 * candidates.Count);
    }

    public void Fill(Kit kit)
    {
        var restBound = _proof.RestBound;
        var left = _caps - restBound.Aim.Watched(kit.PriceAfter(_line.CriticalTasks));
        var budget = left - _prospect.Itemised + _prospect.Types[_type].Price;
        if (!default(Totals).IsWithin(budget) || !_proof.Effort.Use(12))
            return;

        var stationsLeft = (left - _line.Totals).Affords(
            _prospect.Prices.Station + _prospect.Prices.Cell,
            int.MaxValue
        );
        (_kit, _quota) = (kit, new Quota(restBound, _prospect, _type, kit, budget, stationsLeft, _candidates));
        var room = _problem.ProcessingRoom(kit, restBound.Needs.Reserve);
        Extend(
            0,
            new Load
            {
                Room = room,
                SureRoom = room,
                LoadingRoom = _problem.LoadingRoom(kit, restBound.Needs.Reserve),
                Weight = _line.Weight,
                Leeway = restBound.Needs.Rates[_type] * (_line.Surplus?[_type] ?? 0),
                Filler = long.MaxValue,
            }
        );
    }

    private void Extend(int from, Load load)
    {
        if (
            !_proof.Effort.Use(2 + (_candidates.Length - from) / 2)
            || _survey.Take(from, load, _kit, _quota) is not { } supplies
        )
            return;
        for (var at = from; ; at++)
        {
            // A station that leaves room for a task that costs nothing to add is no better than one that does it.
            if (
                !_proof.GoesOn(_line)
                || load.SureRoom - supplies[at].Time >= load.Filler
                || !_quota.IsInReach(load, supplies[at])
            )
                return;
            while (at < _candidates.Length && !supplies[at].Fits)
                at++;
            if (at == _candidates.Length)
                break;

            var next = _candidates[at];
            if (_station.IsReady(next, Presence.Ended))
            {
                Branch(at, load, supplies[at + 1]);
                if (IsFree(next) && !_station.BringsParts(next))
                    load.Filler = Math.Min(load.Filler, next.MostTime(_kit));
            }
            if (_quota.Demands(next))
                return;
        }

        var pieces = _station.Pieces;
        if (pieces.Length > 0 && StationOutcome.After(_proof.RestBound, _line, _kit, pieces, load.Room) is { } longer)
            _proof.Visit(longer);
    }

    /// <summary>Ending it earlier can make no line worse.</summary>
    private bool IsFree(CandidateTask candidate) => !candidate.Task.IsCritical || !_watchesDeviation;

    private void Branch(int at, Load load, in Supply later)
    {
        var candidate = _candidates[at];
        foreach (var number in candidate.NewParts)
        {
            if (!_station.Need(number))
                continue;
            var part = _problem.Parts[number];
            var time = part.TimeFor(_kit.Loader);
            var taken = _kit.Turntable ? 0 : time;
            (load.Room, load.SureRoom) = (load.Room - taken, load.SureRoom - taken);
            (load.LoadingRoom, load.Weight) = (load.LoadingRoom - time, load.Weight + part.Weight);
            load.Loaded += part.Type == _type ? part.LeastTime : 0;
        }

        End(at, load, later);
        if (candidate.CanSplit && !_quota.Demands(candidate))
            Split(at, load, later);
        foreach (var part in candidate.NewParts)
            _station.Release(part);
    }

    private void End(int at, Load load, in Supply later)
    {
        var candidate = _candidates[at];
        (load.Room, load.SureRoom) = (load.Room - candidate.LeastTime(_kit), load.SureRoom - candidate.MostTime(_kit));
        load.Taken += candidate.Room;
        if (!IsFree(candidate))
        {
            load.Earliness += Math.Max(0, _prospect.Itemised.Stations - _line.Stations - 1 - candidate.StationsAfter);
            if (
                !(_prospect.Itemised + _proof.RestBound.Aim.Watched(new Totals(0, 0, 0, load.Earliness))).IsWithin(
                    _caps
                )
            )
                return;
        }
        if (load.Room >= 0 && _quota.IsInReach(load, later))
            Descend(at, load, new Piece(candidate.Rest.Task, 100, true));
    }

    private void Split(int at, Load load, in Supply later)
    {
        var candidate = _candidates[at];
        var (task, minShare) = (candidate.Task, _problem.MinShare);
        var (least, most) = (
            _problem.ShareTime(task, minShare, _kit),
            _problem.ShareTime(task, Math.Max(minShare, candidate.MostLeft - minShare), _kit)
        );
        if (least > load.Room || (IsFree(candidate) && candidate.MostTime(_kit) <= least))
            return;

        // The rest of the task needs its positioning again, so only the work is spared, unless it had to be split
        // anyway.
        var rates = _proof.RestBound.Needs.Rates[_type];
        var unavoidable = candidate.MustSplit ? task.Positioning + _problem.Overlap : 0.0;
        load.Taken += _quota.ShareRate * task.WorkTime(minShare, _kit.TwoRobots) + Vector256.Create(unavoidable);
        load.Taken += (rates - Vector256<double>.One).WithElement(3, 0) * task.Positioning;
        load.Leeway += candidate.Room;
        (load.Room, load.SureRoom) = (load.Room - least, load.SureRoom - most);
        if (IsFree(candidate))
            load.Filler = Math.Min(load.Filler, candidate.MostTime(_kit) - most);
        if (!_quota.IsInReach(load, later))
            return;
        if (++load.Splits <= _proof.Splits)
            Descend(at, load, new Piece(candidate.Rest.Task, minShare, false));
        else
            _proof.Omit();
    }

    private void Descend(int at, in Load load, Piece piece)
    {
        _station.Push(piece);
        Extend(at + 1, load);
        _station.Pop();
    }
}
