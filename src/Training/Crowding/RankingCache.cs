using Hospital.Policies.Priority;

namespace Hospital.Training.Crowding;

/// <summary>A learned policy's orders, remembered because coupled copies keep meeting the same states. One for each thread.</summary>
internal sealed class RankingCache(SlowdownChain model, AdpPolicy rule)
{
    private const int SlotBits = 14;

    private readonly ulong[] _keys = new ulong[1 << SlotBits];
    private readonly int[] _orders = new int[model.Classes << SlotBits];

    public ReadOnlySpan<int> At(int[] present, int[] inBed)
    {
        var key = 1UL;
        for (var c = 0; c < present.Length; c++)
            key = (key + (ulong)present[c] + (rule.Beds == 0 ? 0 : (ulong)inBed[c] << 16)) * 0x9E3779B97F4A7C15;

        var slot = (int)(key >> (64 - SlotBits));
        var order = _orders.AsSpan(slot * present.Length, present.Length);
        if (_keys[slot] != key)
        {
            Span<double> counts = stackalloc double[present.Length], scores = stackalloc double[present.Length];
            for (var c = 0; c < present.Length; c++)
                counts[c] = present[c];
            rule.Score(counts, inBed, scores);
            model.Order(scores, order);
            _keys[slot] = key;
        }

        return order;
    }
}
