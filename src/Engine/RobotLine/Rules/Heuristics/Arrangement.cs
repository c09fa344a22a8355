using System.Runtime.InteropServices;
using EventSourcedLines.Engine.RobotLine.Rules.Compiled;
using EventSourcedLines.Engine.RobotLine.Rules.Solving;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>
/// Every bundle in a slot, which is one robot's place in one station, with running totals of the rules that this
/// breaks and of what it costs. Changes can be taken back. Precedence and allowed stations are the caller's to keep.
/// </summary>
internal sealed class Arrangement
{
    private const int LargestSetToScan = 32;

    private readonly RuleLine _line;
    private readonly Bundles _bundles;
    private readonly Baseline? _baseline;
    private readonly List<int>?[] _members;
    private readonly int[] _placeInSlot;
    private readonly Dictionary<(int Set, int Station), int> _membersOfLargeSets = [];

    // A bundle with its old slot, or the complement of a slot with its old type.
    private readonly List<(int Subject, int Before)> _journal = [];
    private int _clashes;

    /// <param name="types">The type of each slot.</param>
    /// <param name="slots">The slot of each bundle.</param>
    public Arrangement(RuleProblem problem, long capacity, int[] types, int[] slots)
    {
        (_line, _bundles, _baseline) = (problem.Line, problem.Line.Bundles, problem.Baseline);
        TypeOf = types;
        Totals = new SlotTotals(problem, capacity, types.Length);
        _members = new List<int>?[types.Length];
        _placeInSlot = new int[slots.Length];
        SlotOf = new int[slots.Length];
        StationOf = new int[_line.Groups.Count];
        Array.Fill(SlotOf, -1);
        Array.Fill(StationOf, -1);
        for (var bundle = 0; bundle < slots.Length; bundle++)
            Drop(bundle, slots[bundle]);
    }

    public int[] SlotOf { get; }

    /// <summary>For each group, the station of its first bundle.</summary>
    public int[] StationOf { get; }

    public int[] TypeOf { get; }

    public SlotTotals Totals { get; }

    /// <summary>Broken rules other than overloads.</summary>
    public int Clashes => _clashes + Totals.RobotsOverSupply;

    public int Moves { get; private set; }

    public int Handovers { get; private set; }

    /// <summary>
    /// The slots that the changes since the last <see cref="Keep"/> have touched, some more than once.
    /// </summary>
    public IEnumerable<int> ChangedSlots =>
        _journal.SelectMany(change =>
            change.Subject < 0 ? [~change.Subject] : new[] { change.Before, SlotOf[change.Subject] }
        );

    public List<int> Members(int slot) => _members[slot] ??= [];

    public void Put(int bundle, int slot)
    {
        _journal.Add((bundle, SlotOf[bundle]));
        Lift(bundle);
        Drop(bundle, slot);
    }

    public void Retype(int slot, int type)
    {
        _journal.Add((~slot, TypeOf[slot]));
        SetType(slot, type);
    }

    public void Keep() => _journal.Clear();

    public void TakeBack()
    {
        for (var at = _journal.Count - 1; at >= 0; at--)
        {
            var (subject, before) = _journal[at];
            if (subject < 0)
                SetType(~subject, before);
            else
            {
                Lift(subject);
                Drop(subject, before);
            }
        }
        _journal.Clear();
    }

    public Plan ToPlan() =>
        new([
            .. Enumerable
                .Range(0, TypeOf.Length)
                .Chunk(_line.RobotsPerStation)
                .Select(slots =>
                    slots
                        .Where(slot => _members[slot] is { Count: > 0 })
                        .Select(slot => new RobotLoad(TypeOf[slot], _bundles.TasksOf(Members(slot))))
                        .ToArray()
                ),
        ]);

    private void SetType(int slot, int type)
    {
        var members = Members(slot);
        if (members.Count > 0)
            Totals.Count(slot, TypeOf[slot], -1);
        foreach (var bundle in members)
            AddTimes(bundle, slot, -1);
        TypeOf[slot] = type;
        foreach (var bundle in members)
            AddTimes(bundle, slot, 1);
        if (members.Count > 0)
            Totals.Count(slot, type, 1);
        Totals.Weigh(slot);
    }

    private void Lift(int bundle)
    {
        var slot = SlotOf[bundle];
        var members = Members(slot);
        var last = members[^1];
        members[_placeInSlot[last] = _placeInSlot[bundle]] = last;
        members.RemoveAt(members.Count - 1);
        if (members.Count == 0)
            Totals.Count(slot, TypeOf[slot], -1);
        Account(bundle, slot, -1);
        SlotOf[bundle] = -1;
    }

    private void Drop(int bundle, int slot)
    {
        var members = Members(slot);
        if (members.Count == 0)
            Totals.Count(slot, TypeOf[slot], 1);
        _placeInSlot[bundle] = members.Count;
        members.Add(bundle);
        SlotOf[bundle] = slot;
        Account(bundle, slot, 1);
    }

    private void Account(int bundle, int slot, int sign)
    {
        AddTimes(bundle, slot, sign);
        Totals.Weigh(slot);

        var (station, robot) = Math.DivRem(slot, _line.RobotsPerStation);
        foreach (var other in _bundles.Related[bundle])
            if (SlotOf[other] != slot && (uint)(SlotOf[other] - (slot - robot)) < _line.RobotsPerStation)
                _clashes += sign;
        if (_baseline is not null)
        {
            Moves += sign * _baseline.Moves(_bundles.Tasks[bundle], station);
            Handovers += sign * _baseline.Handovers(_bundles.Tasks[bundle], station, robot);
        }

        var group = _bundles.GroupOf[bundle];
        if (bundle > 0 && _bundles.GroupOf[bundle - 1] == group)
            return;
        StationOf[group] = -1;
        foreach (var set in _line.ApartSetsOf[group])
            _clashes += sign * OthersOfSet(set, station, sign);
        if (sign > 0)
            StationOf[group] = station;
    }

    private int OthersOfSet(int set, int station, int sign)
    {
        var others = 0;
        if (_line.ApartSets[set].Length > LargestSetToScan)
        {
            ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(_membersOfLargeSets, (set, station), out _);
            others = Math.Min(count, count += sign);
            if (count == 0)
                _membersOfLargeSets.Remove((set, station));
        }
        else
            foreach (var other in _line.ApartSets[set])
                others += StationOf[other] == station ? 1 : 0;
        return others;
    }

    private void AddTimes(int bundle, int slot, int sign)
    {
        var times = _bundles.Times(bundle, TypeOf[slot]);
        if (times[0] == TaskTimes.Cannot)
            _clashes += 2 * sign;
        else
            Totals.Add(slot, times, sign);
    }
}
