using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>Follows single patients through a run. They are numbered from 0 as they come, initial patients first.</summary>
internal interface ISimulationObserver
{
    /// <summary>Just before their arrival, in a run that draws needs.</summary>
    void NeedsDrawn(long patient, StatedNeeds needs)
    {
    }

    void Arrived(long patient, in SimulatedArrival arrival)
    {
    }

    /// <summary>Only for those who had a time in triage.</summary>
    void Triaged(long patient, double hours)
    {
    }

    /// <summary>In a unit whose beds vary, the open beds may have changed.</summary>
    void BedsChanged(double hours, Occupancy occupancy)
    {
    }

    /// <summary>In a run that chooses beds, just before the change in their number.</summary>
    void BedStatusChanged(double hours, Bed bed, BedStatus status)
    {
    }

    /// <summary>Just before their admission, in a run that chooses beds.</summary>
    void BedChosen(long patient, Bed bed)
    {
    }

    /// <summary>The first time that they take a bed.</summary>
    void Admitted(long patient, double hours, int area);

    void Departed(long patient, double hours, bool leftUnseen);
}
