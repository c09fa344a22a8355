using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Problem;

namespace EventSourcedLines.Engine.CellLine.Proving;

/// <summary>
/// Enumerates what the next station of one type can do. Each candidate is ended there, worked on in part, or left.
/// A load is cut off as soon as it cannot take enough work for the remaining budget to buy room for the rest.
/// </summary>
internal sealed class StationFiller
{
    private readonly Proof _proof;
    private readonly CellProblem _problem;
    private readonly PartialLine _line;
    private readonly Prospect _prospect;
    private readonly Totals _slack;
    private readonly int _type;
    private readonly Candidate[] _candidates;
    private readonly List<Piece> _pieces = [];
    private readonly int[] _users;
    private readonly Presence[] _presence;
    private readonly Totals _deviation;
    private Kit _kit = null!;
    private int _stationsLeft;
    private long _leastWeight;
    private Vector256<double> _rate;
    private Vector256<double> _plainNeed;
    private Vector256<double> _turningNeed;

    public StationFiller(Proof proof, PartialLine line, Prospect prospect, Totals caps, int type, List<int> candidates)
    {
        (_proof, _line, _prospect, _type) = (proof, line, prospect, type);
        _problem = proof.Outlook.Needs.Problem;
        _slack = caps - prospect.Itemised;
        _deviation = proof.Outlook.Aim.Watched(new Totals(0, 0, 0, 1));
        _candidates = Candidate.ListOf(proof.Outlook.Needs, line, candidates);
        (_users, _presence) = (new int[_problem.Parts.Length], new Presence[_problem.Tasks.Length]);
        proof.Effort.Use(10 + 2 * candidates.Count);
    }

    private enum Presence : byte
    {
        Absent,
        InPart,
        Ended,
    }

    public void Fill(Kit kit)
    {
        var (outlook, left) = (_proof.Outlook, _prospect.Types[_type]);
        var budget = _slack + left.Price - outlook.Aim.Watched(kit.PriceAfter(_line.CriticalTasks));
        var prices = _prospect.Prices;

        // A station with the dearer handler is only worth trying for a product that needs it, as all later ones will.
        _leastWeight = kit.Lifts > outlook.LightWeight && outlook.WeakerHandlerIsCheaper ? outlook.LightWeight + 1 : 0;
        if (_leastWeight > 0)
            prices = prices with { Cell = prices.Cell + prices.Heavy };
        else
            budget -= Math.Max(0, left.HeavyCells - (kit.Lifts > outlook.LightWeight ? kit.Cells : 0)) * prices.Heavy;
        if (!default(Totals).IsWithin(budget) || !_proof.Effort.Use(6))
            return;

        var withLoading = left.Room + Vector256.Create(left.Loading);
        var reach = outlook.Markets[_type].Buy(budget, prices, withLoading);
        var rounding = withLoading * 1e-11;
        (_plainNeed, _turningNeed) = (withLoading - reach.Plain - rounding, left.Room - reach.Turning - rounding);
        (_kit, _stationsLeft) = (kit, reach.Stations);
        _rate = kit.TwoRobots ? outlook.Needs.Rates[_type] : Vector256<double>.One;
        var room = _problem.ProcessingRoom(kit, outlook.Needs.Reserve);
        Extend(
            0,
            new Load
            {
                Room = room,
                SureRoom = room,
                LoadingRoom = _problem.LoadingRoom(kit, outlook.Needs.Reserve),
                Weight = _line.Weight,
                Leeway = outlook.Needs.Rates[_type] * (_line.Surplus?[_type] ?? 0),
                Filler = long.MaxValue,
            }
        );
    }

    private void Extend(int from, Load load)
    {
        for (var at = from; ; at++)
        {
            var next = _candidates[at];
            if (!_proof.Effort.Use(1) || !_proof.GoesOn(_line) || !CanTakeEnough(load, next))
                return;
            // A station that leaves room for a task that costs nothing to add is no better than one that does it.
            if (load.SureRoom - next.MostTimeFromHere(_kit) >= load.Filler)
                return;
            if (load.Weight + next.WeightFromHere < _leastWeight)
                return;
            if (next.Task is null)
                break;

            if (IsReady(next))
            {
                Branch(at, load);
                if (IsFree(next) && next.Task.Parts.All(IsLoaded))
                    load.Filler = Math.Min(load.Filler, next.MostTime(_kit));
            }
            if (next.OfTypeAfter >= _stationsLeft)
                return;
        }

        if (_pieces.Count > 0 && StationOutcome.After(_proof.Outlook, _line, _kit, Pieces, load.Room) is { } longer)
            _proof.Visit(longer);
    }

    private ReadOnlySpan<Piece> Pieces => CollectionsMarshal.AsSpan(_pieces);

    private bool CanTakeEnough(in Load load, Candidate next)
    {
        var rest = next.RoomFromHere + load.Leeway;
        var fill = _rate * load.Room;
        if (Vector256.GreaterThanOrEqualAll(load.Taken + Vector256.MinNative(fill, rest), _turningNeed))
            return true;
        var loading = Vector256.Create(_kit.Loader == Handler.Unspecified ? 0 : next.LoadingFromHere);
        var more = _kit.Turntable
            ? Vector256.MinNative(fill, rest) + loading
            : Vector256.MinNative(fill, rest + loading);
        return Vector256.GreaterThanOrEqualAll(load.Taken + Vector256.Create(load.Loaded) + more, _plainNeed);
    }

    private bool IsLoaded(int part) => _users[part] > 0 || _line.IsLoaded(part);

    /// <summary>Ending it earlier can make no line worse.</summary>
    private bool IsFree(Candidate candidate) => !candidate.Task!.IsCritical || _deviation == default;

    private bool IsReady(Candidate candidate)
    {
        foreach (var predecessor in candidate.WaitsFor)
            if (_presence[predecessor] != Presence.Ended)
                return false;
        return candidate.StartsAfter < 0 || _presence[candidate.StartsAfter] != Presence.Absent;
    }

    private void Branch(int at, Load load)
    {
        var candidate = _candidates[at];
        foreach (var number in candidate.NewParts)
        {
            if (_users[number]++ > 0)
                continue;
            var part = _problem.Parts[number];
            var time = part.TimeFor(_kit.Loader);
            var taken = _kit.Turntable ? 0 : time;
            (load.Room, load.SureRoom) = (load.Room - taken, load.SureRoom - taken);
            (load.LoadingRoom, load.Weight) = (load.LoadingRoom - time, load.Weight + part.Weight);
            load.Loaded += part.Type == _type ? part.LeastTime : 0;
        }

        if (load.LoadingRoom >= 0 && load.Weight <= _kit.Lifts)
        {
            End(at, load);
            if (candidate.Task!.IsDivisible && candidate.OfTypeAfter < _stationsLeft)
                Split(at, load);
        }
        foreach (var part in candidate.NewParts)
            _users[part]--;
    }

    private void End(int at, Load load)
    {
        var candidate = _candidates[at];
        var task = candidate.Task!;
        load.Room -= task.Positioning + task.WorkTime(candidate.Rest.Least, _kit.TwoRobots);
        if (task.IsCritical)
            load.Earliness += Math.Max(0, _prospect.Itemised.Stations - _line.Stations - 1 - candidate.StationsAfter);
        if (load.Room < 0 || (task.IsCritical && !(load.Earliness * _deviation).IsWithin(_slack)))
            return;
        load.SureRoom -= candidate.MostTime(_kit);
        load.Taken += candidate.Room;
        Descend(at, load, new Piece(candidate.Rest.Task, 100, true));
    }

    private void Split(int at, Load load)
    {
        var candidate = _candidates[at];
        var (task, minShare) = (candidate.Task!, _problem.MinShare);
        var fixedTime = task.Positioning + _problem.Overlap;
        var least = fixedTime + task.WorkTime(minShare, _kit.TwoRobots);
        var most = fixedTime + task.WorkTime(Math.Max(minShare, candidate.MostLeft - minShare), _kit.TwoRobots);
        var isPointless = IsFree(candidate) && candidate.MostTime(_kit) <= least;
        if (candidate.Rest.Most < 2 * minShare || least > load.Room || isPointless)
            return;

        (load.Room, load.SureRoom) = (load.Room - least, load.SureRoom - most);
        load.Taken += _rate * least - Vector256.Create(candidate.MustSplit ? 0.0 : fixedTime);
        load.Leeway += candidate.Room;
        if (IsFree(candidate))
            load.Filler = Math.Min(load.Filler, candidate.MostTime(_kit) - most);
        if (++load.Splits <= _proof.Splits)
            Descend(at, load, new Piece(candidate.Rest.Task, minShare, false));
        else if (CanTakeEnough(load, _candidates[at + 1]))
            _proof.Omit();
    }

    private void Descend(int at, in Load load, Piece piece)
    {
        _pieces.Add(piece);
        _presence[piece.Task] = piece.IsLast ? Presence.Ended : Presence.InPart;
        Extend(at + 1, load);
        _presence[piece.Task] = Presence.Absent;
        _pieces.RemoveAt(_pieces.Count - 1);
    }

    /// <summary>The station so far.</summary>
    private struct Load
    {
        /// <summary>Time left with every share at its least.</summary>
        public long Room;

        /// <summary>Time left with every share at its most.</summary>
        public long SureRoom;

        /// <summary>The least time that would end one more task at no cost.</summary>
        public long Filler;
        public long LoadingRoom;
        public long Weight;
        public int Splits;

        /// <summary>Deviation beyond the bound, from critical tasks that end here.</summary>
        public double Earliness;

        /// <summary>Loading that later stations are spared.</summary>
        public double Loaded;

        /// <summary>Room that later stations are spared, and how much more that can get by larger shares.</summary>
        public Vector256<double> Taken;
        public Vector256<double> Leeway;
    }
}
