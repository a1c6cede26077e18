namespace Hospital.Training.Visits;

/// <summary>
/// Stretches of time, such as waits or stays, of which only the head counts matter. Each includes its start, and not its end.
/// </summary>
internal sealed class Spells
{
    // Each is sorted on its own.
    private readonly double[] _starts;
    private readonly double[] _ends;

    public Spells(IEnumerable<Visit> visits, Func<Visit, double> from, Func<Visit, double> until)
    {
        _starts = [.. visits.Select(from)];
        _ends = [.. visits.Select(until)];
        Array.Sort(_starts);
        Array.Sort(_ends);
    }

    /// <summary>Every hour at which the count may change, in no order.</summary>
    public IEnumerable<double> ChangeHours => _starts.Concat(_ends).Where(double.IsFinite);

    public int CountAt(double hour) => CountUpTo(_starts, hour) - CountUpTo(_ends, hour);

    /// <summary>Leaves out what starts or ends at that very hour.</summary>
    public int CountJustBefore(double hour) => CountAt(Math.BitDecrement(hour));

    /// <summary>After one hour, up to and including another.</summary>
    public int StartsBetween(double from, double to) => CountUpTo(_starts, to) - CountUpTo(_starts, from);

    /// <inheritdoc cref="StartsBetween"/>
    public int EndsBetween(double from, double to) => CountUpTo(_ends, to) - CountUpTo(_ends, from);

    private static int CountUpTo(double[] sorted, double hour)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            if (sorted[middle] <= hour)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
