using NodaTime;

namespace Hospital.DecisionEngine.Decisions;

/// <summary>What identifies a unit's next decision.</summary>
/// <param name="Site">The site's id.</param>
/// <param name="Unit">The unit's id.</param>
/// <param name="Epoch">Drawn afresh at each start, so that a store restored from a backup never repeats an id.</param>
/// <param name="Sequence">The decision's number in its unit.</param>
/// <param name="At">The journal entry's time.</param>
/// <param name="Cause">The journal entry's name.</param>
/// <param name="ShadowOnly">The whole site runs in shadow.</param>
/// <param name="Challenger">The decision is a challenger's.</param>
internal readonly record struct DecisionHeader(
    string Site, string Unit, string Epoch, long Sequence, Instant At, string Cause, bool ShadowOnly = false, bool Challenger = false)
{
    public string Id => Challenger ? $"{Site}-{Unit}-{Epoch}-c{Sequence}" : $"{Site}-{Unit}-{Epoch}-{Sequence}";

    /// <summary>The feed is silent or behind.</summary>
    public bool Stale { get; init; }

    public bool Shadow => ShadowOnly || Challenger;

    /// <summary>A draw from 0 to 1 that follows from the entry's time and name alone, so that <c>audit</c> draws the same.</summary>
    public double Chance
    {
        get
        {
            const ulong FnvPrime = 0x100000001B3;
            const int MantissaBits = 53;

            var hash = (ulong)At.ToUnixTimeTicks();
            foreach (var letter in Cause)
                hash = (hash ^ letter) * FnvPrime;

            var topBits = SplitMix64(hash) >> (64 - MantissaBits);
            return topBits / (double)(1UL << MantissaBits);
        }
    }

    /// <summary>That generator's finaliser, which spreads a change in one bit over all of them.</summary>
    private static ulong SplitMix64(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
