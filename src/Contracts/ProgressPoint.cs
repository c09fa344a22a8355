namespace EventSourcedLines.Contracts;

public sealed partial class ProgressPoint
{
    /// <summary>The best value and the bound that a result states.</summary>
    public static ProgressPoint Of(SolveResult result)
    {
        var point = new ProgressPoint { SolveSeconds = result.SolveSeconds };
        if (result.HasObjective)
            point.Objective = result.Objective;
        if (result.HasBound)
            point.Bound = result.Bound;
        return point;
    }
}
