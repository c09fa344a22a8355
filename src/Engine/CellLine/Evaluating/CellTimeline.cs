namespace EventSourcedLines.Engine.CellLine.Evaluating;

/// <summary>Lays the steps of one station's cycle out in time. Decimal seconds keep half of 15% of a task exact.</summary>
internal sealed class CellTimeline
{
    private readonly List<(CellStep Step, decimal Seconds)> _loading = [];
    private readonly List<(CellStep Step, decimal Seconds)> _processing = [];

    public decimal LoadingTime { get; private set; }

    public decimal ProcessingTime { get; private set; }

    public static decimal Exact(double seconds) => (decimal)Ticks.FromSeconds(seconds) / Ticks.PerSecond;

    public void Load(string part, double seconds)
    {
        _loading.Add((new CellStep { Activity = CellActivity.Loading, Subject = part }, Exact(seconds)));
        LoadingTime += Exact(seconds);
    }

    public void Process(CellActivity activity, string task, decimal seconds, int share = 0)
    {
        if (seconds == 0 && activity != CellActivity.Work)
            return;
        _processing.Add(
            (
                new CellStep
                {
                    Activity = activity,
                    Subject = task,
                    Share = share,
                },
                seconds
            )
        );
        ProcessingTime += seconds;
    }

    /// <summary>Writes the timeline, and returns the seconds for which the station is busy.</summary>
    public decimal WriteTo(CellLineFigures figures, CellLineParameters line, bool hasTurntable)
    {
        var transfer = (new CellStep { Activity = CellActivity.Transfer }, Exact(line.TransferTime));
        figures.HandlingTime = (double)(Exact(line.TransferTime) + LoadingTime);
        figures.ProcessingTime = (double)ProcessingTime;
        if (!hasTurntable)
            return Run(0, [.. _loading, .. _processing, transfer]);

        // The front of the table is emptied before it is loaded again.
        var turnsAt = Math.Max(Run(0, [transfer, .. _loading]), Run(0, _processing));
        return Run(turnsAt, [(new CellStep { Activity = CellActivity.Turn }, Exact(line.TurnTime))]);

        decimal Run(decimal clock, List<(CellStep Step, decimal Seconds)> steps)
        {
            foreach (var (step, seconds) in steps)
            {
                (step.Start, step.Duration) = ((double)clock, (double)seconds);
                figures.Timeline.Add(step);
                clock += seconds;
            }
            return clock;
        }
    }
}
