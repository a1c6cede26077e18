namespace Hospital.Training.Holds;

/// <summary>What can happen to an area in one hour: a birth-death chain, with a choice wherever a patient meets a bed.</summary>
/// <remarks>A value is the expected cost from a state on, up to a constant.</remarks>
internal sealed class AreaStep(AreaGrid grid, AreaHour hour)
{
    private readonly double[] _queueCost = hour.Queue.Waiting.UpTo(grid.LongestQueue);
    private readonly double[] _frontCost = hour.Front.Waiting.UpTo(-grid.LeastRoom);

    public AreaHour Hour => hour;

    /// <summary>Events an hour in the busiest state. A step must be shorter than the time between two of them.</summary>
    public double FastestRate =>
        (hour.Places * hour.DischargeRate)
        + FastestRateOf(hour.Front, -grid.LeastRoom)
        + FastestRateOf(hour.Queue, grid.LongestQueue)
        + hour.Guests.Weight;

    /// <summary>How fast a state's value grows, an hour, from its cost and from all that can happen in it.</summary>
    /// <param name="values">A step later.</param>
    /// <param name="room">The state's.</param>
    /// <param name="queue">The state's.</param>
    /// <param name="bedsSetAside">Those of patients whose leaving is the caller's to count.</param>
    /// <param name="savingElsewhere">What the caller's patient would save by beds elsewhere. The queue has them only for more.</param>
    public double Growth(double[] values, int room, int queue, int bedsSetAside, double savingElsewhere)
    {
        var state = grid.Index(room, queue);
        var growth = _queueCost[queue] + ByDischarges(values, state, room, bedsSetAside) + ByArrivals(values, state, room, queue);
        if (grid.LeastRoom < 0)
            growth += ByThoseInFront(values, state, room);
        if (room > 0)
            growth -= hour.Guests.Saving(values[state] - values[state - grid.OneBed]);
        if (queue == 0)
            return growth - savingElsewhere;

        var relief = values[state] - values[state - 1];
        var queueSaving = room > 0 ? 0 : hour.Queue.FreedElsewhere.Saving(relief);
        return growth - (queue * hour.Queue.Waiting.LeavingRate * relief) - Math.Max(queueSaving, savingElsewhere);
    }

    private static double FastestRateOf(QueueHour queue, int longest) =>
        queue.Arrivals + (longest * queue.Waiting.LeavingRate) + queue.FreedElsewhere.Weight;

    private double ByDischarges(double[] values, int state, int room, int bedsSetAside)
    {
        var inBed = hour.Places - Math.Max(0, room) - bedsSetAside;
        if (inBed <= 0 || room == grid.MostRoom)
            return 0;

        return inBed * hour.DischargeRate * (values[state + grid.OneBed] - values[state]);
    }

    // At the edge of the grid, one more patient is taken to cost what the last did.
    private double ByArrivals(double[] values, int state, int room, int queue)
    {
        var burden = queue < grid.LongestQueue ? values[state + 1] - values[state] : values[state] - values[state - 1];
        var saving = room > 0 ? 0 : hour.Queue.FreeElsewhere.Saving(burden);
        return hour.Queue.Arrivals * (burden - saving);
    }

    private double ByThoseInFront(double[] values, int state, int room)
    {
        var front = hour.Front;
        if (room > 0)
            return front.Arrivals * (values[state - grid.OneBed] - values[state]);

        var relief = room < 0 ? values[state] - values[state + grid.OneBed] : 0;
        var burden = room > grid.LeastRoom ? values[state - grid.OneBed] - values[state] : relief;
        var byArrivals = front.Arrivals * (burden - front.FreeElsewhere.Saving(burden));
        if (room == 0)
            return byArrivals;

        var byLeaving = -room * front.Waiting.LeavingRate * relief;
        return _frontCost[-room] + byArrivals - byLeaving - front.FreedElsewhere.Saving(relief);
    }
}
