namespace Hospital.DecisionEngine.Packing;

/// <summary>A hash table from texts to their numbers. It holds no text, so it takes about 12 bytes for each.</summary>
/// <param name="textOf">Gives back the text that has a number.</param>
internal sealed class TextLookup(Func<int, string> textOf)
{
    private const int None = -1;
    private const int MaxEntriesPerBucket = 2;

    private readonly ChunkedList<Entry> _entries = new();
    private int[] _lastInBucket = [None];

    public int? Find(string text)
    {
        var hash = text.GetHashCode();
        for (var number = _lastInBucket[BucketOf(hash)]; number != None; number = _entries[number].PreviousInBucket)
        {
            if (_entries[number].Hash == hash && textOf(number) == text)
                return number;
        }

        return null;
    }

    /// <param name="text">One that is not here yet.</param>
    /// <returns>Its number, counted from 0.</returns>
    public int Add(string text)
    {
        if (_entries.Count == MaxEntriesPerBucket * _lastInBucket.Length)
            DoubleBuckets();

        var number = _entries.Count;
        PutInBucket(number, text.GetHashCode());
        return number;
    }

    // The number of buckets is a power of two.
    private int BucketOf(int hash) => hash & (_lastInBucket.Length - 1);

    private void PutInBucket(int number, int hash)
    {
        var bucket = BucketOf(hash);
        _entries[number] = new Entry(hash, _lastInBucket[bucket]);
        _lastInBucket[bucket] = number;
    }

    private void DoubleBuckets()
    {
        _lastInBucket = new int[2 * _lastInBucket.Length];
        Array.Fill(_lastInBucket, None);
        for (var number = 0; number < _entries.Count; number++)
            PutInBucket(number, _entries[number].Hash);
    }

    private readonly record struct Entry(int Hash, int PreviousInBucket);
}
