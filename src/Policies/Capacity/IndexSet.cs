using System.Numerics;

namespace Hospital.Policies.Capacity;

/// <summary>A set of classes or of areas, by index from 0 to 63. It enumerates in listed order and never allocates.</summary>
internal readonly record struct IndexSet(ulong Mask)
{
    public static IndexSet Empty => default;

    public bool IsEmpty => Mask == 0;

    public bool IsSingle => BitOperations.IsPow2(Mask);

    /// <summary>The one that is listed first. The set must not be empty.</summary>
    public int First => BitOperations.TrailingZeroCount(Mask);

    public static IndexSet operator &(IndexSet left, IndexSet right) => new(left.Mask & right.Mask);

    public static IndexSet operator |(IndexSet left, IndexSet right) => new(left.Mask | right.Mask);

    public static IndexSet Of(IEnumerable<int> indexes) => indexes.Aggregate(Empty, (set, index) => set.With(index));

    /// <summary>The indexes of the items that meet a condition.</summary>
    public static IndexSet Where<T>(IEnumerable<T> items, Func<T, bool> condition)
    {
        var set = Empty;
        foreach (var (index, item) in items.Index())
        {
            if (condition(item))
                set = set.With(index);
        }

        return set;
    }

    public bool Has(int index) => (Mask & (1UL << index)) != 0;

    public IndexSet With(int index) => new(Mask | (1UL << index));

    public IndexSet Without(int index) => new(Mask & ~(1UL << index));

    public IndexSet Without(IndexSet others) => new(Mask & ~others.Mask);

    public Enumerator GetEnumerator() => new(Mask);

    public struct Enumerator(ulong remaining)
    {
        public int Current { get; private set; }

        public bool MoveNext()
        {
            if (remaining == 0)
                return false;

            Current = BitOperations.TrailingZeroCount(remaining);
            remaining &= remaining - 1;
            return true;
        }
    }
}
