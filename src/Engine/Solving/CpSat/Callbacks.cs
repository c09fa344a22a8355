using System.Runtime.ExceptionServices;
using Google.OrTools.Sat;

namespace EventSourcedLines.Engine.Solving.CpSat;

/// <summary>
/// Keeps exceptions out of native code, where they would end the process, and holds the first for later.
/// </summary>
internal sealed class Callbacks(Action<CpSolverSolutionCallback>? onSolution, Action<double>? onBound)
    : CpSolverSolutionCallback
{
    private volatile ExceptionDispatchInfo? _failure;

    public ExceptionDispatchInfo? Failure => _failure;

    public override void OnSolutionCallback() => Guard(() => onSolution?.Invoke(this));

    public void ReportBound(double bound) => Guard(() => onBound?.Invoke(bound));

    private void Guard(Action report)
    {
        try
        {
            report();
        }
        catch (Exception failure)
        {
            _failure ??= ExceptionDispatchInfo.Capture(failure);
        }
    }
}
