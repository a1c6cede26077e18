namespace Hospital.Training.Simulation;

/// <summary>Waits in bins about 2% wide, in fixed memory.</summary>
internal sealed class WaitHistogram
{
    // A bin is a double's exponent and first five bits, from 2⁻¹² hours (about a second) to 2²⁰. The first bin is no wait at all.
    private const int Shift = 47;
    private const long First = (1023L - 12) << 5;

    private readonly long[] _bins = new long[32 << 5];

    public void Add(double hours) => _bins[Math.Clamp((BitConverter.DoubleToInt64Bits(hours) >> Shift) - First, 0, _bins.Length - 1)]++;

    public void Clear() => Array.Clear(_bins);

    public double QuantileHours(double share)
    {
        var left = share * _bins.Sum();
        for (var bin = 0; bin < _bins.Length; left -= _bins[bin++])
        {
            if (left <= _bins[bin])
                return bin == 0 ? 0 : double.Lerp(Edge(bin), Edge(bin + 1), left / _bins[bin]);
        }

        return Edge(_bins.Length);
    }

    private static double Edge(int bin) => BitConverter.Int64BitsToDouble((First + bin) << Shift);
}
