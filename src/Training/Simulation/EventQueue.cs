using System.Runtime.CompilerServices;

namespace Hospital.Training.Simulation;

/// <summary>One coming time for each slot, with the earliest always at hand.</summary>
/// <remarks>
/// A tournament tree, because a change is a fixed run of minimums with no branch to mispredict, which a heap's is not.
/// A slot's number rides in the lowest bits of its time, which costs a few parts in 10¹⁴ of it.
/// </remarks>
internal sealed class EventQueue
{
    private int _slots = 16;
    private double[] _tree = Empty(16);

    /// <summary>Infinite if nothing is due.</summary>
    public double Earliest => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(_tree[1]) & -(long)_slots);

    public int EarliestSlot => (int)BitConverter.DoubleToInt64Bits(_tree[1]) & (_slots - 1);

    /// <param name="slot">Any number from 0; memory grows with the largest.</param>
    /// <param name="hours">0 or more; infinite for never.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double hours)
    {
        while (slot >= _slots)
            Grow();
        Place(slot, hours < double.MaxValue
            ? BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(hours) & (long.MaxValue - _slots + 1)) | (uint)slot)
            : double.PositiveInfinity);
    }

    public void Clear(int slot) => Set(slot, double.PositiveInfinity);

    private static double[] Empty(int slots) => [.. Enumerable.Repeat(double.PositiveInfinity, 2 * slots)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int slot, double key)
    {
        var tree = _tree;
        var node = _slots + slot;
        for (tree[node] = key; node > 1; tree[node >>= 1] = key)
            key = double.MinNative(key, tree[node ^ 1]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var leaves = _tree[_slots..];
        _tree = Empty(_slots *= 2);
        for (var slot = 0; slot < leaves.Length; slot++)
            Set(slot, leaves[slot]);
    }
}
