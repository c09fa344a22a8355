using System.Numerics;
using System.Runtime.CompilerServices;

namespace EventSourcedLines.Engine.Statistics.Spectra;

/// <summary>As many complex numbers as a vector has lanes. Arrays of them are whole vectors long.</summary>
internal readonly record struct Waves(Vector<double> Real, Vector<double> Imaginary)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Waves At(double[] real, double[] imaginary, int index) =>
        new(Vector.LoadUnsafe(ref real[index]), Vector.LoadUnsafe(ref imaginary[index]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Waves operator +(Waves one, Waves other) =>
        new(one.Real + other.Real, one.Imaginary + other.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Waves operator -(Waves one, Waves other) =>
        new(one.Real - other.Real, one.Imaginary - other.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Waves operator *(Waves one, Waves other) =>
        new(
            one.Real * other.Real - one.Imaginary * other.Imaginary,
            one.Real * other.Imaginary + one.Imaginary * other.Real
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double[] real, double[] imaginary, int index)
    {
        Real.StoreUnsafe(ref real[index]);
        Imaginary.StoreUnsafe(ref imaginary[index]);
    }
}
