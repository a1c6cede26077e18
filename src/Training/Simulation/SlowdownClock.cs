namespace Hospital.Training.Simulation;

/// <summary>
/// The stays of a class that crowding slows. They all run on one clock whose speed follows the head count,
/// so that a change of speed moves only the next discharge in the unit's event queue.
/// </summary>
/// <param name="unitEvents">The unit's event queue, which is in real hours.</param>
/// <param name="slowingPerPatient">The share of full speed that each patient present takes away.</param>
internal sealed class SlowdownClock(EventQueue unitEvents, double slowingPerPatient)
{
    private const int NoSlot = -1;

    /// <summary>When each stay ends, in this clock's time.</summary>
    private readonly EventQueue _stayEnds = new();
    private double _speed = 1;
    private double _changedAtHours;
    private double _clockTimeAtChange;

    /// <summary>The one stay of these whose end is in the unit's event queue.</summary>
    private int _scheduledSlot = NoSlot;

    /// <summary>This clock's time at a real hour.</summary>
    public double ClockTimeAt(double now) => _clockTimeAtChange + (_speed * (now - _changedAtHours));

    /// <summary>Says when a stay ends. The slot's entry in the unit's event queue is this clock's until <see cref="Remove"/>.</summary>
    public void Add(int slot, double clockTime)
    {
        unitEvents.Clear(slot);
        _stayEnds.Set(slot, clockTime);
    }

    public void Remove(int slot)
    {
        _stayEnds.Clear(slot);
        if (_scheduledSlot == slot)
            _scheduledSlot = NoSlot;
    }

    /// <summary>Sets the speed and schedules the next discharge, after any change.</summary>
    public void ScheduleNextDischarge(double now, int present)
    {
        _clockTimeAtChange = ClockTimeAt(now);
        _changedAtHours = now;
        _speed = Math.Max(0, 1 - (slowingPerPatient * present));

        var nextSlot = _speed > 0 && _stayEnds.Earliest < double.MaxValue ? _stayEnds.EarliestSlot : NoSlot;
        if (_scheduledSlot != NoSlot && _scheduledSlot != nextSlot)
            unitEvents.Clear(_scheduledSlot);

        _scheduledSlot = nextSlot;
        if (nextSlot == NoSlot)
            return;

        var clockTimeLeft = Math.Max(0, _stayEnds.Earliest - _clockTimeAtChange);
        unitEvents.Set(nextSlot, now + (clockTimeLeft / _speed));
    }
}
