using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>Finds the greatest number of stays that overlap.</summary>
/// <param name="expectedStays">Room is made for so many at once.</param>
internal sealed class PeakCounter(int expectedStays)
{
    private const int KindBits = 2;
    private const int KindMask = (1 << KindBits) - 1;

    /// <summary>Each is a time in Unix ticks with a <see cref="ChangeKind"/> in its lowest bits, so that they sort as numbers.</summary>
    private readonly List<long> _changes = new(2 * expectedStays);

    /// <summary>In the order in which changes of the same instant count.</summary>
    private enum ChangeKind
    {
        Departure,
        StayOfNoLength,
        Arrival,
    }

    /// <param name="arrivedAt">When the stay began.</param>
    /// <param name="endedAt">Null if it is still open.</param>
    public void Add(Instant arrivedAt, Instant? endedAt)
    {
        if (endedAt == arrivedAt)
        {
            AddChange(arrivedAt, ChangeKind.StayOfNoLength);
            return;
        }

        AddChange(arrivedAt, ChangeKind.Arrival);
        if (endedAt is not null)
            AddChange(endedAt.Value, ChangeKind.Departure);
    }

    public int MaxPresent()
    {
        _changes.Sort();

        var present = 0;
        var peak = 0;
        foreach (var change in _changes)
        {
            switch ((ChangeKind)(change & KindMask))
            {
                case ChangeKind.Departure:
                    present--;
                    break;
                case ChangeKind.StayOfNoLength:
                    peak = Math.Max(peak, present + 1);
                    break;
                case ChangeKind.Arrival:
                    present++;
                    peak = Math.Max(peak, present);
                    break;
            }
        }

        return peak;
    }

    private void AddChange(Instant at, ChangeKind kind) => _changes.Add((at.ToUnixTimeTicks() << KindBits) + (int)kind);
}
