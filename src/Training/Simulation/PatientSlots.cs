using System.Runtime.CompilerServices;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>A patient who is in the simulated unit.</summary>
internal struct SimulatedPatient
{
    public long Number;
    public double ArrivedHours;

    /// <summary>When the present spell of waiting began.</summary>
    public double WaitingSince;
    public double WaitedHours;
    public double PatienceHours;

    /// <summary>While waiting, what is left of the stay; in a bed, when it ends, on the class's clock.</summary>
    public double Stay;
    public int Class;
    public int Area;
    public int Earlier;
    public int Later;
    public bool InBed;
    public bool Seen;
}

/// <summary>A class's patients in order of arrival. The longest wait goes first, so those in beds are always at the front.</summary>
internal sealed class ClassQueue(PatientClass patients, EventQueue calendar)
{
    public const int Nobody = -1;

    public int First { get; set; } = Nobody;

    public int FirstWaiting { get; set; } = Nobody;

    public int Last { get; set; } = Nobody;

    public PatientClass Class => patients;

    public int Limit { get; } = patients.Limit ?? int.MaxValue;

    public ClassTally Tally { get; } = new(patients);

    public SlowdownClock? Crowd { get; } = patients is { Slowdown: Slowdown.ByCrowd crowd, Stay: { } stay }
        ? new SlowdownClock(calendar, crowd.RatePerPatient * stay.MeanHours)
        : null;
}

/// <summary>Everybody who is present, in one array whose slots are used again, so that a patient allocates nothing.</summary>
internal sealed class PatientSlots
{
    /// <summary>A queue that grows without bound ends the run here, and not when memory does.</summary>
    public const int Most = 1 << 19;

    private SimulatedPatient[] _slots = new SimulatedPatient[16];
    private int _used;
    private int _free = ClassQueue.Nobody;

    public bool IsFull => _free == ClassQueue.Nobody && _used == Most;

    public ref SimulatedPatient this[int slot] => ref _slots[slot];

    /// <summary>Puts a slot at the back of a line. The caller fills in the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Join(ClassQueue line)
    {
        var slot = _free;
        if (slot != ClassQueue.Nobody)
            _free = _slots[slot].Later;
        else if ((slot = _used++) == _slots.Length)
            Array.Resize(ref _slots, 2 * slot);

        (_slots[slot].Earlier, _slots[slot].Later) = (line.Last, ClassQueue.Nobody);
        if (line.Last == ClassQueue.Nobody)
            line.First = slot;
        else
            _slots[line.Last].Later = slot;
        return line.Last = slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(ClassQueue line, int slot)
    {
        var (earlier, later) = (_slots[slot].Earlier, _slots[slot].Later);
        if (earlier == ClassQueue.Nobody)
            line.First = later;
        else
            _slots[earlier].Later = later;
        if (later == ClassQueue.Nobody)
            line.Last = earlier;
        else
            _slots[later].Earlier = earlier;

        (_slots[slot].Later, _free) = (_free, slot);
    }
}
