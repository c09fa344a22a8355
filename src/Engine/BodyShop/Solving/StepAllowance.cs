using EventSourcedLines.Engine.Solving;

namespace EventSourcedLines.Engine.BodyShop.Solving;

/// <summary>
/// Lets one method work for a stated number of steps, and breaks it off from any depth when they are spent.
/// </summary>
internal sealed class StepAllowance(Search search)
{
    private const int StepsBetweenChecks = 2000;

    private long _left;
    private long _unreported;

    /// <summary>Says whether the work came to its end. What it has remembered stays valid either way.</summary>
    public bool Run(long steps, Action work)
    {
        if (search.ShouldStop)
            return false;
        var outer = _left;
        _left = steps;
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        finally
        {
            _left = outer;
        }
    }

    /// <exception cref="OperationCanceledException">The allowance or the search is spent.</exception>
    public void Spend(long steps)
    {
        _unreported += steps;
        if (_unreported < StepsBetweenChecks)
            return;
        var goesOn = search.Spend(_unreported);
        _left -= _unreported;
        _unreported = 0;
        if (!goesOn || _left < 0)
            throw new OperationCanceledException();
    }
}
