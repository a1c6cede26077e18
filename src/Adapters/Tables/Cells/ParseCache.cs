namespace Hospital.Adapters.Tables.Cells;

/// <summary>Remembers what texts were parsed to, and looks them up without making a string.</summary>
internal sealed class ParseCache<T>(Func<string, T> parse)
{
    // Bounds the memory for a table whose values never repeat.
    private const int MaxEntries = 200_000;

    private readonly Dictionary<string, T> _values = [];

    public T Parse(ReadOnlySpan<char> text)
    {
        if (_values.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var known))
            return known;
        if (_values.Count == MaxEntries)
            _values.Clear();

        var key = text.ToString();
        var value = parse(key);
        _values[key] = value;
        return value;
    }
}
