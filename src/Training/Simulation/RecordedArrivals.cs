namespace Hospital.Training.Simulation;

/// <summary>Patients who are known beforehand.</summary>
internal sealed class RecordedArrivals(ReadOnlyMemory<SimulatedArrival> patients) : IArrivals
{
    private int _given;

    public int Fill(Span<SimulatedArrival> batch)
    {
        var count = Math.Min(batch.Length, patients.Length - _given);
        patients.Span.Slice(_given, count).CopyTo(batch);
        _given += count;
        return count;
    }
}
