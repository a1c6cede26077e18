using System.Runtime.CompilerServices;

namespace Hospital.Training.Simulation;

/// <summary>One coming time for each slot, with the earliest always at hand.</summary>
/// <remarks>
/// A tournament tree, because a change is a fixed run of minimums with no branch to mispredict, which a heap's is not.
/// Its keys are times whose lowest bits are replaced by the slot's number, which costs a few parts in 10¹⁴ of a time.
/// </remarks>
internal sealed class EventQueue
{
    private const int InitialSlots = 16;
    private const int Root = 1;

    /// <summary>A power of two, so that one less masks the bits of a slot's number, and its negative masks the rest.</summary>
    private int _slots = InitialSlots;

    /// <summary>Node n holds the lesser of nodes 2n and 2n + 1. The second half are the leaves, one for each slot.</summary>
    private double[] _tree = EmptyTree(InitialSlots);

    /// <summary>Infinite if nothing is due.</summary>
    public double Earliest => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(_tree[Root]) & -(long)_slots);

    public int EarliestSlot => (int)BitConverter.DoubleToInt64Bits(_tree[Root]) & (_slots - 1);

    /// <param name="slot">Any number from 0; memory grows with the largest.</param>
    /// <param name="hours">0 or more; infinite for never.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int slot, double hours)
    {
        while (slot >= _slots)
            Grow();

        SetLeaf(slot, hours < double.MaxValue ? Key(slot, hours) : double.PositiveInfinity);
    }

    public void Clear(int slot) => Set(slot, double.PositiveInfinity);

    private static double[] EmptyTree(int slots) => [.. Enumerable.Repeat(double.PositiveInfinity, 2 * slots)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Key(int slot, double hours)
    {
        // The mask drops the slot's bits, and the sign of a negative zero.
        var timeBits = BitConverter.DoubleToInt64Bits(hours) & (long.MaxValue - _slots + 1);
        return BitConverter.Int64BitsToDouble(timeBits | (uint)slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLeaf(int slot, double key)
    {
        var tree = _tree;
        var node = _slots + slot;
        tree[node] = key;
        while (node > Root)
        {
            var sibling = node ^ 1;
            key = double.MinNative(key, tree[sibling]);
            node >>= 1;
            tree[node] = key;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        var leaves = _tree[_slots..];
        _slots *= 2;
        _tree = EmptyTree(_slots);
        for (var slot = 0; slot < leaves.Length; slot++)
            Set(slot, leaves[slot]);
    }
}
