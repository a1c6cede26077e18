namespace Hospital.Training.Simulation;

/// <summary>
/// The stays of a class that crowding slows. They all run on one clock whose speed follows the head count,
/// so that a change of speed moves only the next discharge in the ward's calendar.
/// </summary>
/// <param name="ward">The ward's calendar.</param>
/// <param name="slowingPerPatient">The share of full speed that each patient present takes away.</param>
internal sealed class SlowdownClock(EventQueue ward, double slowingPerPatient)
{
    private readonly EventQueue _ends = new();
    private double _reading;
    private double _readAt;
    private double _speed = 1;
    private int _booked = -1;

    public double Read(double now) => _reading + (_speed * (now - _readAt));

    /// <summary>
    /// Says at what reading a stay ends. The slot's place in the ward's calendar is this clock's until <see cref="Remove"/>.
    /// </summary>
    public void Add(int slot, double reading)
    {
        ward.Clear(slot);
        _ends.Set(slot, reading);
    }

    public void Remove(int slot)
    {
        _ends.Clear(slot);
        _booked = _booked == slot ? -1 : _booked;
    }

    /// <summary>Books the next discharge, after any change.</summary>
    public void Book(double now, int present)
    {
        (_reading, _readAt, _speed) = (Read(now), now, Math.Max(0, 1 - (slowingPerPatient * present)));
        var next = _speed > 0 && _ends.Earliest < double.MaxValue ? _ends.EarliestSlot : -1;
        if (_booked >= 0 && _booked != next)
            ward.Clear(_booked);
        if ((_booked = next) >= 0)
            ward.Set(next, now + (Math.Max(0, _ends.Earliest - _reading) / _speed));
    }
}
