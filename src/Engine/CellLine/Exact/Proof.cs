using System.Runtime.CompilerServices;
using EventSourcedLines.Engine.CellLine.Bounding;
using EventSourcedLines.Engine.CellLine.Compiled;
using EventSourcedLines.Engine.CellLine.Solving;

namespace EventSourcedLines.Engine.CellLine.Exact;

/// <summary>
/// Finds a line that keeps one reserve within caps on its totals, or proves that there is none. It adds station after
/// station, depth first, and decides only which tasks each station works on and ends. The percents are left open until
/// a line is complete, so a split costs one branch and not one for each percent.
/// </summary>
internal sealed class Proof(RestBound restBound)
{
    private const int AnySplits = int.MaxValue;

    private readonly CellProblem _problem = restBound.Needs.Problem;
    private readonly Kit[][] _kits = UsefulKits.Find(restBound.Needs.Problem, restBound.Aim, restBound.Needs.Reserve);
    private readonly DeadEnds _deadEnds = new();
    private long _mostDeadEnds;
    private long _fitEffort;
    private Totals _caps;
    private Draft? _found;
    private long _omissions;

    // Percents may fail for a stretch of stations. That says nothing against other ways to the states inside it.
    private int _doubtAfter;
    private int _abandonFrom;

    public RestBound RestBound => restBound;

    public Effort Effort { get; private set; } = null!;

    /// <summary>The most tasks that a station may leave unfinished in this pass. Few are tried before many.</summary>
    public int Splits { get; private set; }

    /// <summary>True once the last run has shown that there is no line.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>Goes on from what earlier runs have ruled out, so the caps must never be raised.</summary>
    /// <param name="effort">Limited to <paramref name="units"/> here.</param>
    public Draft? Run(Totals caps, Effort effort, long units, long mostDeadEnds)
    {
        (_caps, Effort, _fitEffort, _mostDeadEnds) = (caps, effort.AtMost(units), units / 64 + 2000, mostDeadEnds);
        while (true)
        {
            (_found, _omissions, _doubtAfter, _abandonFrom) = (null, 0, int.MaxValue, int.MaxValue);
            Visit(new PartialLine(_problem));
            IsRefuted = _found is null && !Effort.IsSpent && _omissions == 0;
            if (_found is not null || Effort.IsSpent || IsRefuted || Splits == AnySplits)
                return _found;
            Splits = Splits < 2 ? Splits + 1 : AnySplits;
        }
    }

    /// <summary>Notes that a branch was left out, so that this pass proves nothing.</summary>
    public void Omit() => _omissions++;

    /// <summary>Whether to go on with other stations after this line.</summary>
    public bool GoesOn(PartialLine line) => _found is null && !Effort.IsSpent && line.Stations < _abandonFrom;

    public void Visit(PartialLine line)
    {
        if (!Effort.Use(12) || !line.Totals.IsWithin(_caps))
            return;
        if (line.TasksLeft == 0)
            Complete(line);
        else if (_deadEnds.FailsWith(line) is var splits && splits >= Splits)
            _omissions += splits == AnySplits ? 0 : 1;
        else if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            Omit();
        else if (Effort.Use(restBound.Cost) && restBound.For(line, _caps) is { } prospect)
            Expand(line, prospect);

        if (line.Stations <= _abandonFrom)
            _abandonFrom = int.MaxValue;
    }

    private void Expand(PartialLine line, Prospect prospect)
    {
        var (omissions, outerDoubt) = (_omissions, _doubtAfter);
        _doubtAfter = int.MaxValue;
        for (var type = 0; type < _kits.Length && GoesOn(line); type++)
        {
            if (line.Candidates(_problem, type) is not [_, ..] candidates)
                continue;
            var enumerator = new StationEnumerator(this, line, prospect, _caps, type, candidates);
            foreach (var kit in _kits[type])
                if (kit.Lifts >= line.Weight && GoesOn(line))
                    enumerator.Fill(kit);
        }

        if (GoesOn(line) && line.Stations <= _doubtAfter && _deadEnds.Count < _mostDeadEnds)
            _deadEnds.Add(line, omissions == _omissions ? AnySplits : Splits);
        _doubtAfter = Math.Min(_doubtAfter, outerDoubt);
    }

    // No task is open between two stretches, so each has its percents fitted alone.
    private void Complete(PartialLine line)
    {
        var steps = line.Steps();
        var kits = Array.ConvertAll(steps, step => step.Kit!);
        var work = Array.ConvertAll(steps, step => step.Pieces.ToArray());
        var loads = _problem.LoadsOf(work);
        for (int first = 0, end = 1; end <= steps.Length; end++)
        {
            if (steps[end - 1].Open.Length > 0)
                continue;
            var (stretch, effort) = (first..end, Effort.AtMost(_fitEffort));
            var fitter = new ShareFitter(
                _problem,
                kits[stretch],
                work[stretch],
                loads[stretch],
                restBound.Needs.Reserve,
                effort
            );
            if (!fitter.Fit())
            {
                _omissions += effort.IsSpent ? 1 : 0;
                (_doubtAfter, _abandonFrom) = (Math.Min(_doubtAfter, first), end);
                return;
            }
            first = end;
        }
        _found = Draft.Of(_problem, kits, work) ?? throw new InvalidOperationException("A proved line overruns.");
    }
}
