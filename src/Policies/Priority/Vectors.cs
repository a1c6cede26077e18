using System.Numerics;
using System.Runtime.InteropServices;

namespace Hospital.Policies.Priority;

/// <summary>The two inner loops of the learned policies and the solvers, on spans and with SIMD.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var leftBlocks = MemoryMarshal.Cast<double, Vector<double>>(left);
        var rightBlocks = MemoryMarshal.Cast<double, Vector<double>>(right);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < leftBlocks.Length; i++)
            sums += leftBlocks[i] * rightBlocks[i];

        var sum = Vector.Sum(sums);
        var tailStart = leftBlocks.Length * Vector<double>.Count;
        for (var i = tailStart; i < left.Length; i++)
            sum += left[i] * right[i];

        return sum;
    }

    /// <summary>Adds <c>source × scale</c> to the start of <paramref name="target"/>, which may be the longer.</summary>
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        var targetBlocks = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sourceBlocks = MemoryMarshal.Cast<double, Vector<double>>(source);
        for (var i = 0; i < sourceBlocks.Length; i++)
            targetBlocks[i] += sourceBlocks[i] * scale;

        var tailStart = sourceBlocks.Length * Vector<double>.Count;
        for (var i = tailStart; i < source.Length; i++)
            target[i] += source[i] * scale;
    }
}
