namespace Hospital.DecisionEngine.Packing;

/// <summary>A list that grows a chunk at a time. A <see cref="List{T}"/> needs three times its size while it doubles.</summary>
internal sealed class ChunkedList<T>
    where T : struct
{
    // Few enough that a chunk stays off the large object heap.
    private const int ChunkLength = 2048;

    private readonly List<T[]> _chunks = [];

    public int Count { get; private set; }

    /// <summary>Past the end it reads as default values, and writing there lengthens it.</summary>
    public T this[int index]
    {
        get => index < Count ? _chunks[index / ChunkLength][index % ChunkLength] : default;
        set
        {
            while (_chunks.Count <= index / ChunkLength)
                _chunks.Add(new T[ChunkLength]);

            _chunks[index / ChunkLength][index % ChunkLength] = value;
            Count = Math.Max(Count, index + 1);
        }
    }

    /// <returns>The item's index.</returns>
    public int Add(T item)
    {
        var index = Count;
        this[index] = item;
        return index;
    }
}
