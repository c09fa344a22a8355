using EventSourcedLines.Engine.RobotLine.Rules.Compiled;

namespace EventSourcedLines.Engine.RobotLine.Rules.Heuristics;

/// <summary>Some neighbouring stations of an arrangement, whose bundles change places only among them.</summary>
internal sealed class Stretch
{
    private readonly Arrangement _arrangement;
    private readonly int _firstSlot;
    private readonly int[] _savedTypes;
    private readonly int[] _savedSlots;

    public Stretch(RuleLine line, Arrangement arrangement, int first, int last)
    {
        (_arrangement, First, Last, _firstSlot) = (arrangement, first, last, first * line.RobotsPerStation);
        _savedTypes = new int[(last - first + 1) * line.RobotsPerStation];
        Bundles = [.. Enumerable.Range(_firstSlot, _savedTypes.Length).SelectMany(arrangement.Members)];
        _savedSlots = new int[Bundles.Length];
        OverloadedElsewhere = arrangement.Totals.Overloaded.Count(slot => !Has(slot));
    }

    public int First { get; }

    public int Last { get; }

    public int[] Bundles { get; }

    public int OverloadedElsewhere { get; }

    public bool Has(int slot) => (uint)(slot - _firstSlot) < _savedTypes.Length;

    public void Save()
    {
        Array.Copy(_arrangement.TypeOf, _firstSlot, _savedTypes, 0, _savedTypes.Length);
        for (var at = 0; at < Bundles.Length; at++)
            _savedSlots[at] = _arrangement.SlotOf[Bundles[at]];
    }

    public void Restore()
    {
        for (var at = 0; at < _savedTypes.Length; at++)
            if (_arrangement.TypeOf[_firstSlot + at] != _savedTypes[at])
                _arrangement.Retype(_firstSlot + at, _savedTypes[at]);
        for (var at = 0; at < Bundles.Length; at++)
            if (_arrangement.SlotOf[Bundles[at]] != _savedSlots[at])
                _arrangement.Put(Bundles[at], _savedSlots[at]);
    }
}
