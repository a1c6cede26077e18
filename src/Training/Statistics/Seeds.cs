using MathNet.Numerics.Random;

namespace Hospital.Training.Statistics;

/// <summary>Derives independent random streams from one seed, so that no result depends on which thread draws what.</summary>
internal static class Seeds
{
    /// <summary>Mixes the two with SplitMix64, whose constants these are, and keeps the top 31 bits.</summary>
    public static int Derive(int seed, int stream)
    {
        var bits = ((ulong)(uint)seed << 32) | (uint)stream;
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (int)(bits >> 33);
    }

    public static Random Stream(int seed, int stream) => new Xoshiro256StarStar(Derive(seed, stream), threadSafe: false);
}
