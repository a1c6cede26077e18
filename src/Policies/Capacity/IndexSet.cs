using System.Numerics;

namespace Hospital.Policies.Capacity;

/// <summary>A set of classes or of areas, by index. It enumerates in listed order and never allocates.</summary>
internal readonly record struct IndexSet(ulong Mask)
{
    public bool IsEmpty => Mask == 0;

    public bool IsSingle => BitOperations.IsPow2(Mask);

    public int First => BitOperations.TrailingZeroCount(Mask);

    public static IndexSet operator &(IndexSet left, IndexSet right) => new(left.Mask & right.Mask);

    public static IndexSet Of(int index) => new(1UL << index);

    public static IndexSet Where<T>(IEnumerable<T> items, Func<T, bool> holds) =>
        items.Index().Where(pair => holds(pair.Item)).Aggregate(default(IndexSet), (set, pair) => set.With(pair.Index));

    public bool Has(int index) => (Mask & (1UL << index)) != 0;

    public IndexSet With(int index) => new(Mask | (1UL << index));

    public IndexSet Without(int index) => new(Mask & ~(1UL << index));

    public IndexSet Without(IndexSet others) => new(Mask & ~others.Mask);

    public Enumerator GetEnumerator() => new(Mask);

    public struct Enumerator(ulong left)
    {
        public int Current { get; private set; }

        public bool MoveNext()
        {
            Current = BitOperations.TrailingZeroCount(left);
            var any = left != 0;
            left &= left - 1;
            return any;
        }
    }
}
