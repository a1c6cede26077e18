namespace Hospital.DecisionEngine.State;

/// <summary>How many patients the feed has put in each named bed. More than one is a mistake, but is recorded.</summary>
internal sealed class BedOccupants
{
    private readonly Dictionary<string, int> _counts = new(StringComparer.OrdinalIgnoreCase);

    public int CountIn(string bed) => _counts.GetValueOrDefault(bed);

    /// <param name="bed">Null for a patient whose bed has no name.</param>
    /// <param name="patients">Negative to take patients out.</param>
    public void Add(string? bed, int patients)
    {
        if (bed is null)
            return;

        var count = CountIn(bed) + patients;
        if (count == 0)
            _counts.Remove(bed);
        else
            _counts[bed] = count;
    }
}
