namespace Hospital.Training.Simulation;

/// <summary>Waits in bins about 2% wide, in fixed memory.</summary>
/// <remarks>
/// A bin is a double's exponent and the first bits of its fraction, so that finding it takes no logarithm.
/// The bins run from 2⁻¹² hours (about a second) to 2²⁰, and the first stands for no wait at all.
/// </remarks>
internal sealed class WaitHistogram
{
    private const int FractionBitsOfDouble = 52;
    private const long ExponentBiasOfDouble = 1023;
    private const int FractionBitsKept = 5;
    private const int BitsDropped = FractionBitsOfDouble - FractionBitsKept;
    private const int LowestExponent = -12;
    private const int Exponents = 32;
    private const long BitsOfFirstBin = (ExponentBiasOfDouble + LowestExponent) << FractionBitsKept;

    private readonly long[] _counts = new long[Exponents << FractionBitsKept];

    public void Add(double hours)
    {
        var bin = (BitConverter.DoubleToInt64Bits(hours) >> BitsDropped) - BitsOfFirstBin;
        _counts[Math.Clamp(bin, 0, _counts.Length - 1)]++;
    }

    public void Clear() => Array.Clear(_counts);

    public double QuantileHours(double share)
    {
        var toPass = share * _counts.Sum();
        for (var bin = 0; bin < _counts.Length; bin++)
        {
            if (toPass <= _counts[bin])
                return bin == 0 ? 0 : double.Lerp(LowerEdge(bin), LowerEdge(bin + 1), toPass / _counts[bin]);

            toPass -= _counts[bin];
        }

        return LowerEdge(_counts.Length);
    }

    private static double LowerEdge(int bin) => BitConverter.Int64BitsToDouble((BitsOfFirstBin + bin) << BitsDropped);
}
