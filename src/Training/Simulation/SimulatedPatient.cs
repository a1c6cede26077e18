namespace Hospital.Training.Simulation;

/// <summary>A patient who is in the simulated unit.</summary>
internal struct SimulatedPatient
{
    /// <summary>What an observer knows them by.</summary>
    public long Number;
    public int Class;
    public int Area;
    public bool InBed;

    /// <summary>They wait, but are in no line yet.</summary>
    public bool InTriage;

    /// <summary>They have had a bed, though a preemptive unit may since have taken it back.</summary>
    public bool Seen;

    public double ArrivedHours;

    /// <summary>When the present spell of waiting began.</summary>
    public double WaitingSinceHours;

    /// <summary>Before the present spell of waiting.</summary>
    public double WaitedHours;

    /// <summary>What was left of it as the present spell of waiting began.</summary>
    public double PatienceHours;

    /// <summary>While they wait, what is left of the stay. In a bed, when it ends, on their class's clock.</summary>
    public double StayHours;

    /// <summary>In hours from midnight, where the class has discharge hours.</summary>
    public float? DischargeTimeOfDay;

    /// <summary>The slot of the patient of the class who came just before.</summary>
    public int Earlier;

    /// <summary>The slot of the patient of the class who came just after.</summary>
    public int Later;

    public readonly double WaitedHoursAt(double now) => WaitedHours + now - WaitingSinceHours;
}
