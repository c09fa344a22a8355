using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.Studies;

/// <summary>
/// Finds the stretches of a sweep over which one layout stays best. Neighbouring solves may break a tie differently,
/// so layouts are not compared with each other: each is evaluated at the other points, and the one that holds out
/// longest is taken.
/// </summary>
internal static class SweepIntervals
{
    // A layout found far beyond a point is rarely valid there, and each try costs an evaluation.
    private const int LookAhead = 25;

    public static IEnumerable<SweepInterval> Find(Design design, IReadOnlyList<SolvedTrial> solved, int rowLength)
    {
        var used = new List<SolvedTrial>();
        foreach (var row in solved.Chunk(rowLength))
        {
            var designs = Array.ConvertAll(row, point => StudyPlans.DesignFor(design, point.Trial.Settings));
            for (var first = 0; first < row.Length; )
            {
                var (length, holder) = row[first].Result.Layout is null
                    ? (row.Skip(first).TakeWhile(point => point.Result.Layout is null).Count(), null)
                    : used.TakeLast(LookAhead)
                        .Concat(row.Skip(first).Take(LookAhead))
                        .Where(candidate => candidate.Result.Layout is not null)
                        .Select(candidate => (Length: Reach(candidate, first), Holder: (SolvedTrial?)candidate))
                        .MaxBy(reach => reach.Length);
                yield return new SweepInterval
                {
                    FirstPoint = row[first].Number,
                    LastPoint = row[first + length - 1].Number,
                    LayoutPoint = holder?.Number ?? 0,
                };
                if (holder is not null && !used.Contains(holder))
                    used.Add(holder);
                first += length;
            }

            int Reach(SolvedTrial candidate, int from) =>
                Enumerable
                    .Range(from, row.Length - from)
                    .TakeWhile(at => IsBestAt(candidate, row[at], designs[at]))
                    .Count();
        }
    }

    private static bool IsBestAt(SolvedTrial candidate, SolvedTrial point, Design design)
    {
        if (point.Result.Layout is null || candidate.Number == point.Number)
            return point.Result.Layout is not null;
        var model = LineModels.Of(design);
        var evaluation = model.Evaluate(design, candidate.Result.Layout);
        var options = WeightedObjective.AsSolved(point.Trial.Options, point.Result);
        if (evaluation.Violations.Count > 0 || options.Limits?.AreMetBy(evaluation) == false)
            return false;
        var value = model.ValueOf(design, options, candidate.Result.Layout, evaluation);
        return Math.Abs(value - point.Result.Objective) <= 1e-9 * Math.Max(1, Math.Abs(value));
    }
}
