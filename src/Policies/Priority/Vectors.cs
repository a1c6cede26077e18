using System.Numerics;
using System.Runtime.InteropServices;

namespace Hospital.Policies.Priority;

/// <summary>The two inner loops of the learned policies and the solvers, on spans and with SIMD.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> a = MemoryMarshal.Cast<double, Vector<double>>(left),
            b = MemoryMarshal.Cast<double, Vector<double>>(right);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < a.Length; i++)
            sums += a[i] * b[i];

        var sum = Vector.Sum(sums);
        for (var i = a.Length * Vector<double>.Count; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        var into = MemoryMarshal.Cast<double, Vector<double>>(target);
        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var i = 0; i < from.Length; i++)
            into[i] += from[i] * scale;
        for (var i = from.Length * Vector<double>.Count; i < source.Length; i++)
            target[i] += source[i] * scale;
    }
}
