using EventSourcedLines.Engine.BodyShop.Bounding.Fluid;
using EventSourcedLines.Engine.BodyShop.Solving;

namespace EventSourcedLines.Engine.BodyShop.Heuristics;

/// <summary>
/// Finds good lines early, by a best-first search that hurries less each time. When its fluid lines prove too tight for
/// whole copies, it changes to a fluid that leaves a margin in every bin.
/// </summary>
/// <param name="withMargin">Makes a relaxation whose bins keep this share of an average copy free.</param>
internal sealed class Scout(
    FluidRelaxation exact,
    Func<double, FluidRelaxation?> withMargin,
    ShopIncumbent best,
    Fitter fitter
)
{
    private const int MostMisses = 6;
    private const double FirstMargin = 0.1;
    private const double WidestMargin = 1;
    private const double LeastHaste = 0.04;

    private readonly StepAllowance _allowance = exact.Allowance;
    private FluidRelaxation? _relaxation = exact;
    private BestFirst? _lines;
    private double _haste = 0.3;
    private double _margin;
    private int _misses;

    public void Explore(long steps) => _allowance.Run(steps, () =>
        {
            while (best.IsOpen && _relaxation is not null)
                TryNext(_relaxation);
        });

    private void TryNext(FluidRelaxation relaxation)
    {
        _lines ??= new BestFirst(relaxation, relaxation.Busiest, _haste);
        if (_lines.Next(best.Cost) is not { } line)
        {
            (_relaxation, _lines) = (null, null);
            return;
        }

        // With several vehicles, the line of the busiest only says what a line for all may cost.
        var budget = line.Cost + (long)(_haste * (Math.Min(best.Cost, 2 * line.Cost) - line.Cost));
        var forAll =
            relaxation.Completions.Length == 1
                ? line
                : new LineWalk(relaxation, relaxation.Completions, budget).Lines().FirstOrDefault();
        var plan = forAll is null ? null : fitter.Fit(forAll, Fitter.QuickSteps, exactSeconds: 0, out _);
        if (plan is not null)
        {
            best.Offer(plan);
            (_lines, _misses, _haste) = (null, 0, _haste / 2);
            if (_haste < LeastHaste)
                _relaxation = null;
        }
        else if (++_misses >= MostMisses)
        {
            (_lines, _misses, _margin) = (null, 0, Math.Max(FirstMargin, 2 * _margin));
            _relaxation = _margin <= WidestMargin ? withMargin(_margin) : null;
        }
    }
}
