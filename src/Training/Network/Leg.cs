using Hospital.DecisionEngine.Events;
using Hospital.Training.Simulation;

namespace Hospital.Training.Network;

/// <summary>One stay of a simulated patient's journey through connected units.</summary>
internal sealed class Leg(int unit, SimulatedArrival arrival)
{
    public int Unit => unit;

    public int Class => Arrival.Class;

    /// <summary>Its time counts only for the first leg.</summary>
    public SimulatedArrival Arrival { get; set; } = arrival;

    /// <summary>Null in a network that knows nothing of rooms, needs or cohorts.</summary>
    public StatedNeeds? Needs { get; set; }

    /// <summary>Null where the patient leaves the site.</summary>
    public Leg? Next { get; set; }

    /// <summary>The leg whose bed the patient keeps, for as long as they wait for this one's.</summary>
    public Leg? BoardsIn { get; set; }

    /// <summary>What the unit's observer knows the patient by, once they have come.</summary>
    public long Number { get; set; }

    public int Slot { get; set; }

    /// <summary>When the stay ended, and the next bed was asked for.</summary>
    public double RequestHours { get; set; }
}
