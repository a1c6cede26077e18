namespace Hospital.Training.Forecasting.Stays;

/// <summary>Goes through a history an hour at a time, and knows who is there.</summary>
internal sealed class StayWalk
{
    private readonly StaySpan[] _stays;
    private readonly List<StaySpan> _open;
    private readonly int _openingCensus;
    private readonly double _firstEnd;
    private int _next;

    /// <param name="stays">By arrival. None ends before hour 0.</param>
    public StayWalk(StaySpan[] stays)
    {
        _stays = stays;
        _open = [.. ComingBefore(0)];
        _openingCensus = _open.Count;
        _next = _openingCensus;

        // Stays of no length say nothing of departures: a table with outcomes and no such column gives only those.
        var ends = stays.Where(stay => stay.End > stay.Arrival).Select(stay => stay.End);
        _firstEnd = ends.DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    /// <summary>The next to be gone through.</summary>
    public int Hour { get; private set; }

    /// <summary>As it begins, by arrival.</summary>
    public IReadOnlyList<StaySpan> Open => _open;

    /// <summary>Those who come within it.</summary>
    public ReadOnlySpan<StaySpan> Coming => ComingBefore(Hour + 1);

    /// <summary>Before it.</summary>
    public int Arrivals => _next - _openingCensus;

    /// <summary>Before it.</summary>
    public int Departures => _next - _open.Count;

    /// <summary>Of those that ended before it.</summary>
    public double LongestStayHours { get; private set; }

    public bool HasEndedStayBy(double hour) => _firstEnd <= hour;

    /// <summary>At a moment within the hour.</summary>
    public List<PresentPatient> PresentAt(double hour)
    {
        List<StaySpan> arrived = [.. _open, .. ComingBefore(Math.BitIncrement(hour))];
        return [.. arrived.Where(stay => stay.End > hour).Select(stay => stay.AsAt(hour))];
    }

    public void PassHour()
    {
        var coming = Coming;
        _open.AddRange(coming);
        _next += coming.Length;
        Hour++;

        // A table of arrivals alone ends no stay, and would otherwise be gone through whole every hour.
        if (!HasEndedStayBy(Hour))
            return;

        foreach (var ended in _open.Where(HasEnded))
            LongestStayHours = Math.Max(LongestStayHours, ended.End - ended.Arrival);

        _open.RemoveAll(HasEnded);
    }

    private bool HasEnded(StaySpan stay) => stay.End <= Hour;

    private ReadOnlySpan<StaySpan> ComingBefore(double hour)
    {
        var end = _next;
        while (end < _stays.Length && _stays[end].Arrival < hour)
            end++;

        return _stays.AsSpan(_next..end);
    }
}
