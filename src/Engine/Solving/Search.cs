using System.Diagnostics;

namespace EventSourcedLines.Engine.Solving;

/// <summary>
/// One solve in progress: its inputs, its limits and the best that is known. Solvers report here from any thread,
/// and no layout gets in without passing the evaluator.
/// </summary>
internal sealed class Search
{
    private readonly ILineModel _model;
    private readonly Action<SolveResult>? _onProgress;
    private readonly CancellationToken _cancellation;
    private readonly long _startedAt;
    private readonly Lock _gate = new();
    private readonly SolveResult _best = new() { Quality = Quality.Unknown };
    private long _work;
    private Objective[] _unprovedNormalisers = [];

    public Search(
        Design design,
        SolveOptions options,
        long startedAt,
        Action<SolveResult>? onProgress,
        CancellationToken cancellation
    )
    {
        Design = design;
        Options = options;
        _model = LineModels.Of(design);
        _startedAt = startedAt;
        _onProgress = onProgress;
        _cancellation = cancellation;
    }

    public Design Design { get; }

    /// <summary>The options, with every default filled in.</summary>
    public SolveOptions Options { get; }

    public int Threads => Options.Threads > 0 ? Options.Threads : Environment.ProcessorCount;

    public long MemoryLimitBytes => (long)Options.MemoryLimit << 20;

    public double ElapsedSeconds => Stopwatch.GetElapsedTime(_startedAt).TotalSeconds;

    public double SecondsLeft => Math.Max(0, Options.TimeLimit - ElapsedSeconds);

    public long WorkDone => Interlocked.Read(ref _work);

    /// <summary>True once the time or the work is spent, or the caller has cancelled. It reads the clock.</summary>
    public bool ShouldStop =>
        _cancellation.IsCancellationRequested
        || (Options.WorkLimit > 0 && WorkDone >= Options.WorkLimit)
        || SecondsLeft <= 0;

    /// <summary>Counts work, and says whether to go on. Call it once for a batch of steps.</summary>
    public bool Spend(long steps)
    {
        Interlocked.Add(ref _work, steps);
        return !ShouldStop;
    }

    /// <summary>
    /// Keeps the layout unless a better one is known or it is outside the options' limits. An equal one replaces the
    /// best, which lets ties be broken.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The layout breaks a rule, which is a defect of the solver.
    /// </exception>
    public void Offer(Layout layout)
    {
        var evaluation = _model.Evaluate(Design, layout);
        if (evaluation.Violations is [var violation, ..])
            throw new InvalidOperationException($"The solver made an invalid layout. {violation.Description}");
        Keep(layout, evaluation);
    }

    /// <summary>
    /// Offers a layout from outside the solver, which may well be invalid. Says whether it was valid.
    /// </summary>
    public bool OfferIfValid(Layout layout)
    {
        var evaluation = _model.Evaluate(Design, layout);
        if (evaluation.Violations.Count == 0)
            Keep(layout, evaluation);
        return evaluation.Violations.Count == 0;
    }

    /// <summary>
    /// Sets the divisors of the weighted objective. The best layout is valued anew and the bound is dropped. Nothing
    /// counts as optimal while a normaliser is unproved.
    /// </summary>
    public void Normalise(ObjectiveValues normalisers, IEnumerable<Objective> unproved)
    {
        lock (_gate)
        {
            Options.Normalisers = normalisers.Clone();
            _unprovedNormalisers = [.. unproved];
            _best.ClearBound();
            if (!_best.HasObjective)
                return;
            _best.Objective = _model.ValueOf(Design, Options, _best.Layout, _best.Evaluation);
            Publish();
        }
    }

    /// <summary>
    /// States that no layout is better than this value. A bound that meets the best layout proves it.
    /// </summary>
    public void ProveBound(double bound)
    {
        lock (_gate)
        {
            if (_best.HasBound && !IsBetter(_best.Bound, bound))
                return;
            _best.Bound = bound;
            Publish();
        }
    }

    /// <summary>States that the best layout offered so far is optimal.</summary>
    public void ProveOptimal()
    {
        lock (_gate)
        {
            if (!_best.HasObjective)
                throw new InvalidOperationException("The solver claimed an optimum without a layout.");
            ProveBound(_best.Objective);
        }
    }

    /// <summary>States that no layout exists, and why. A later call replaces the explanation.</summary>
    public void ProveInfeasible(string explanation)
    {
        lock (_gate)
        {
            if (_best.HasObjective)
                throw new InvalidOperationException("The solver denied that a layout exists, but one is known.");
            _best.Quality = Quality.Infeasible;
            _best.Explanation = explanation;
        }
    }

    /// <summary>The best that is known now. Its layout and evaluation are shared and must not be changed.</summary>
    public SolveResult Result()
    {
        lock (_gate)
        {
            var result = new SolveResult
            {
                Quality = _best.Quality,
                SolveSeconds = Math.Round(ElapsedSeconds, 6),
                Layout = _best.Layout,
                Evaluation = _best.Evaluation,
                Explanation = _best.Explanation,
            };
            if (_best.HasObjective)
                result.Objective = _best.Objective;
            if (_best.HasBound && _best.Quality != Quality.Infeasible)
                result.Bound = _best.Quality == Quality.Optimal ? _best.Objective : _best.Bound;
            if (_best.HasObjective && Options.Objective == Objective.Weighted)
                result.Terms.Add(WeightedObjective.Terms(Design, Options, _best.Evaluation, _unprovedNormalisers));
            return result;
        }
    }

    /// <summary>A search of another design on the same clock, which is cancelled with this one.</summary>
    public Search Inner(Design design, SolveOptions options, Action<SolveResult>? onProgress = null) =>
        new(design, options, _startedAt, onProgress, _cancellation);

    private void Keep(Layout layout, Evaluation evaluation)
    {
        if (Options.Limits?.AreMetBy(evaluation) == false)
            return;
        var value = _model.ValueOf(Design, Options, layout, evaluation);
        lock (_gate)
        {
            if (_best.HasObjective && IsBetter(_best.Objective, value))
                return;
            if (
                _best.HasObjective
                && !IsBetter(value, _best.Objective)
                && _model.TieBreakOf(Options, evaluation) > _model.TieBreakOf(Options, _best.Evaluation)
            )
                return;
            _best.Objective = value;
            _best.Layout = layout;
            _best.Evaluation = evaluation;
            Publish();
        }
    }

    private void Publish()
    {
        if (_best.HasObjective)
        {
            if (_best.HasBound && IsClearlyBetter(_best.Objective, _best.Bound))
                throw new InvalidOperationException(
                    $"The solver's bound {_best.Bound} is beaten by a layout with the value {_best.Objective}."
                );
            var proved = _best.HasBound && !IsBetter(_best.Bound, _best.Objective) && _unprovedNormalisers.Length == 0;
            _best.Quality = proved ? Quality.Optimal : Quality.Feasible;
        }
        _onProgress?.Invoke(Result());
    }

    // The margin absorbs rounding in sums of money, and stays below one tick of the longest time.
    private bool IsBetter(double value, double other) =>
        (Options.Objective.IsMaximised() ? value - other : other - value) > 1e-9 + 1e-14 * Math.Abs(other);

    // A solver that sums doubles proves its bound only up to their rounding, and may later meet a value just past it.
    private bool IsClearlyBetter(double value, double other) =>
        IsBetter(value, other) && Math.Abs(value - other) > 2 * SingleObjectives.Rounding(other);
}
