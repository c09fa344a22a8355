using EventSourcedLines.Engine.RobotLine.Uncertain;

namespace EventSourcedLines.Engine.Studies.Simulations;

/// <summary>Scores the study's layouts, and those of the normal assumption, against times that are known to be true.</summary>
/// <param name="balance">Balances as a replication does, so that only the assumed times differ. Null when stopped.</param>
internal sealed class NormalComparison(StandIns standIns, TimeSet actual, Func<Design, SolveResult?> balance)
{
    public void Score(StudyResult study)
    {
        SimulatedLimit? previous = null;
        foreach (var (point, limit) in study.Points.Zip(study.Simulation.Limits))
        {
            var truth = standIns.Actual(limit.RiskLimit, actual);
            if (point.Layout is not null && balance(truth)?.Evaluation is { } needed)
            {
                var (drawn, normal) = (
                    standIns.Drawn(limit.RiskLimit, limit.SelectedReplication - 1),
                    standIns.Normal(limit.RiskLimit)
                );
                limit.StudyScore = ScoreOf(drawn, point.Layout, truth, needed, previous?.StudyScore);
                if (balance(normal)?.Layout is { } layout)
                    limit.NormalScore = ScoreOf(normal, layout, truth, needed, previous?.NormalScore);
            }
            if (limit.NormalScore is null)
                study.Notes.Add(
                    $"At a limit of {RiskSettings.Percent(limit.RiskLimit)}, the comparison with the normal assumption is missing: "
                        + "the study was stopped, or one of its layouts was not found."
                );
            previous = limit;
        }
    }

    private static PlanScore ScoreOf(
        Design assumed,
        Layout layout,
        Design truth,
        Evaluation needed,
        PlanScore? previous
    )
    {
        var (planned, real) = (LineModels.Evaluate(assumed, layout), LineModels.Evaluate(truth, layout));
        var cycle = Ticks.ToSeconds(Ticks.CycleOf(truth)!.Value);
        var score = new PlanScore
        {
            Stations = layout.Stations.Count,
            LineUtilisation = Math.Round(SecondsUsed(planned) - SecondsUsed(needed), 6),
            LimitViolations = { real.Stations.Select(station => station.Risk.Overrun - truth.RobotLine.Risk.Limit) },
            CycleTimeErrors =
            {
                planned.Stations.Zip(real.Stations, (plan, fact) => Math.Round(plan.Risk.P50 - fact.Risk.P50, 6)),
            },
        };
        if (previous is not null)
            score.CapacitySavings = Math.Round(score.LineUtilisation - previous.LineUtilisation, 6);
        return score;

        // The paper compares last stations, which says nothing once one line has a station more.
        double SecondsUsed(Evaluation line) => (line.Stations.Count - 1) * cycle + line.Stations[^1].Risk.P50;
    }
}
