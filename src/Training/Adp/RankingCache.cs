using Hospital.Policies.Priority;
using Hospital.Training.Crowding;

namespace Hospital.Training.Adp;

/// <summary>A learned policy's orders, remembered because coupled copies keep meeting the same states. One for each thread.</summary>
/// <remarks>A state's hash picks its one slot, and replaces whatever was there.</remarks>
internal sealed class RankingCache(SlowdownChain chain, AdpPolicy policy)
{
    private const int SlotBits = 14;
    private const int Slots = 1 << SlotBits;

    // 2⁶⁴ over the golden ratio, which spreads nearby states over the top bits.
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15;

    // Every head count fits in so many bits.
    private const int HeadCountBits = 16;

    private readonly ulong[] _hashes = new ulong[Slots];
    private readonly int[] _orders = new int[Slots * chain.ClassCount];

    /// <returns>The classes from first to last, valid until the next call.</returns>
    public ReadOnlySpan<int> OrderAt(int[] present, int[] inBed)
    {
        var hash = Hash(present, inBed);
        var slot = (int)(hash >> (64 - SlotBits));
        var order = _orders.AsSpan(slot * present.Length, present.Length);
        if (_hashes[slot] != hash)
        {
            AskPolicy(present, inBed, order);
            _hashes[slot] = hash;
        }

        return order;
    }

    private ulong Hash(int[] present, int[] inBed)
    {
        var bedsMatter = policy.Beds != 0;
        var hash = 1UL;
        for (var c = 0; c < present.Length; c++)
        {
            var beds = bedsMatter ? (ulong)inBed[c] << HeadCountBits : 0;
            hash = (hash + (ulong)present[c] + beds) * HashMultiplier;
        }

        return hash;
    }

    private void AskPolicy(int[] present, int[] inBed, Span<int> order)
    {
        Span<double> headCounts = stackalloc double[present.Length];
        for (var c = 0; c < present.Length; c++)
            headCounts[c] = present[c];

        Span<double> scores = stackalloc double[present.Length];
        policy.Score(headCounts, inBed, scores);
        chain.Order(scores, order);
    }
}
