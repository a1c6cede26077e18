namespace Hospital.Adapters.Tables.Rows;

/// <summary>A list of millions of values, which grows without copying and lets go of each chunk once its values have been taken.</summary>
internal sealed class DrainingList<T>
    where T : struct
{
    private const int ChunkLength = 1024;

    private readonly List<T[]> _chunks = [];
    private readonly List<int> _takenByChunk = [];

    /// <summary>Of all that were added, taken or not.</summary>
    public int Count { get; private set; }

    public ref T this[int index] => ref _chunks[index / ChunkLength][index % ChunkLength];

    public void Add(T value)
    {
        if (Count % ChunkLength == 0)
        {
            _chunks.Add(new T[ChunkLength]);
            _takenByChunk.Add(0);
        }

        this[Count] = value;
        Count++;
    }

    public IEnumerable<T> ReadAll()
    {
        for (var index = 0; index < Count; index++)
            yield return this[index];
    }

    /// <summary>Reads a value for the last time.</summary>
    public T Take(int index)
    {
        var value = this[index];
        var chunk = index / ChunkLength;
        _takenByChunk[chunk]++;
        if (_takenByChunk[chunk] == ChunkLength)
            _chunks[chunk] = [];

        return value;
    }

    public IEnumerable<T> TakeAll() => Enumerable.Range(0, Count).Select(Take);
}
