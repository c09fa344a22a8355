using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EventSourcedLines.Engine.RobotLine.Plain.Bounding;

/// <summary>
/// The revised simplex method for covering demands with the fewest patterns, which arrive one at a time. Its programs
/// take a fraction of a millisecond, less than a call to a general solver. Its prices are only ever used as a hint, so
/// rounding cannot make a bound wrong.
/// </summary>
internal sealed class CoveringSimplex
{
    private const double Tolerance = 1e-7;

    private readonly long _stepLimit;
    private readonly int _rows;
    private readonly int _stride;

    // Column by column, so that a pattern's few rows select whole columns.
    private readonly double[] _inverse;
    private readonly double[] _amounts;
    private readonly double[] _entering;

    /// <summary>Starts from one pattern for each row, which covers one unit of it.</summary>
    public CoveringSimplex(ReadOnlySpan<int> demands, long stepLimit)
    {
        _stepLimit = stepLimit;
        _rows = demands.Length;
        _stride = (_rows / Vector<double>.Count + 1) * Vector<double>.Count;
        _inverse = new double[_rows * _stride];
        (_amounts, _entering, Prices) = (new double[_stride], new double[_stride], new double[_rows]);
        Steps = _rows * _stride / 64;
        for (var row = 0; row < _rows; row++)
        {
            _inverse[row * _stride + row] = Prices[row] = 1;
            // Slightly uneven demands keep the method from stalling on ties.
            Patterns += _amounts[row] = demands[row] - 1e-5 * (1 + row * 0.618034 % 1);
        }
    }

    public double[] Prices { get; }

    /// <summary>How many patterns the present cover uses.</summary>
    public double Patterns { get; private set; }

    public long Steps { get; private set; }

    /// <summary>Brings in a column if it lowers the cost, and says whether it did.</summary>
    /// <param name="covered">Its rows, each once for each unit that it covers.</param>
    /// <param name="consumed">A row that it takes a unit from, or -1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEnter(ReadOnlySpan<int> covered, int consumed, double cost)
    {
        var saving = -cost - (consumed < 0 ? 0 : Prices[consumed]);
        foreach (var row in covered)
            saving += Prices[row];
        if (saving < Tolerance || Steps >= _stepLimit)
            return false;

        Array.Clear(_entering);
        foreach (var row in covered)
            AddMultiple(_entering, Column(row), 1);
        if (consumed >= 0)
            AddMultiple(_entering, Column(consumed), -1);

        var (leaving, amount) = (-1, double.PositiveInfinity);
        for (var row = 0; row < _rows; row++)
            if (_entering[row] > Tolerance && _amounts[row] < amount * _entering[row])
                (leaving, amount) = (row, _amounts[row] / _entering[row]);
        if (leaving < 0)
            return false;

        var pivot = _entering[leaving];
        _entering[leaving] -= 1;
        AddMultiple(_amounts, _entering, -amount);
        Patterns -= saving * amount;
        Steps += 4 + _rows / 4;
        for (var row = 0; row < _rows; row++)
        {
            var factor = _inverse[row * _stride + leaving];
            if (Math.Abs(factor) < 1e-12)
                continue;
            factor /= pivot;
            AddMultiple(Column(row), _entering, -factor);
            Prices[row] -= saving * factor;
            Steps += 1 + _rows / 64;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Column(int row) => _inverse.AsSpan(row * _stride, _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var index = 0; index < targets.Length; index++)
            targets[index] += sources[index] * factor;
    }
}
