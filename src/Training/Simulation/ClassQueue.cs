using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>A class's patients: those in beds, and then those who wait, in order of arrival.</summary>
internal sealed class ClassQueue(PatientClass patientClass, EventQueue departures)
{
    public const int Nobody = IUnitState.Nobody;

    /// <summary>A slot in <see cref="PatientSlots"/>, as are the next two.</summary>
    public int First { get; set; } = Nobody;

    public int FirstWaiting { get; set; } = Nobody;

    public int Last { get; set; } = Nobody;

    /// <summary>How many wait who are not in this queue yet.</summary>
    public int InTriage { get; set; }

    /// <summary>How many wait who can be called.</summary>
    public int InLine => Tally.Waiting - InTriage;

    public PatientClass Class => patientClass;

    /// <summary>The most who may be present at once.</summary>
    public int Limit { get; } = patientClass.Limit ?? int.MaxValue;

    public ClassTally Tally { get; } = new(patientClass);

    /// <summary>Only for a class whose stays are slowed by crowding.</summary>
    public SlowdownClock? SlowdownClock { get; } = patientClass is { Slowdown: Slowdown.ByCrowd crowd, Stay: { } stay }
        ? new SlowdownClock(departures, crowd.RatePerPatient * stay.MeanHours)
        : null;
}
