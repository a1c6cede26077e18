namespace Hospital.Adapters.Tables;

/// <summary>Where in a row a value is.</summary>
/// <param name="Index">Of the value, or of its time of day if the date is apart.</param>
/// <param name="DateIndex">Of the date, if it has a column of its own.</param>
internal sealed record Column(int Index, int? DateIndex = null)
{
    /// <summary>With the date's first.</summary>
    public int[] Indexes { get; } = DateIndex is { } dateIndex ? [dateIndex, Index] : [Index];

    /// <summary>The trimmed text, with its date joined to it; null where the value is missing.</summary>
    public string? Read(Row row)
    {
        var value = row.ValueAt(Index);
        if (value is null || DateIndex is not { } dateIndex)
            return value;

        return row.ValueAt(dateIndex) is { } date ? TimeCellReader.Join(date, value) : value;
    }
}
