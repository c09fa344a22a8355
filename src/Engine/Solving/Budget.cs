namespace EventSourcedLines.Engine.Solving;

/// <summary>
/// The part of a search's time and work that one step may use. Under a work limit, parts go by work alone, which
/// keeps a run repeatable.
/// </summary>
internal sealed record Budget(Search Search)
{
    private const double GraceSeconds = 0.1;

    private double EndSeconds { get; init; } = Search.Options.TimeLimit;

    private long EndWork { get; init; } = Search.Options.WorkLimit > 0 ? Search.Options.WorkLimit : long.MaxValue;

    private bool GoesByWork => Search.Options.WorkLimit > 0;

    public bool IsSpent => Search.WorkDone >= EndWork || Search.ElapsedSeconds >= EndSeconds || Search.ShouldStop;

    /// <summary>For the first bound and layout, which even the smallest limit of work or time should get.</summary>
    public bool HasTime =>
        !Search.ShouldStop
        || (
            Search.ElapsedSeconds < Search.Options.TimeLimit + GraceSeconds
            && (Search.SecondsLeft <= 0 || Search.WorkDone >= EndWork)
        );

    /// <summary>What is left, in the seconds that CP-SAT counts.</summary>
    public double SolverSeconds =>
        Math.Max(0, GoesByWork ? (EndWork - Search.WorkDone) / 1e6 : EndSeconds - Search.ElapsedSeconds);

    /// <summary>Counts work, and says whether to go on.</summary>
    public bool Spend(long steps) => Search.Spend(steps) && !IsSpent;

    /// <summary>This fraction of what is left.</summary>
    public Budget Share(double fraction) =>
        GoesByWork
            ? Steps((long)((EndWork - Search.WorkDone) * fraction))
            : this with
            {
                EndSeconds = EndSeconds - Math.Max(0, EndSeconds - Search.ElapsedSeconds) * (1 - fraction),
            };

    /// <summary>At most these seconds of what is left, as CP-SAT counts them.</summary>
    public Budget Seconds(double seconds) => seconds < SolverSeconds ? Share(seconds / SolverSeconds) : this;

    /// <summary>At most this much of what is left.</summary>
    public Budget Steps(long steps) =>
        this with
        {
            EndWork = Search.WorkDone + Math.Min(steps, EndWork - Search.WorkDone),
        };
}
