using Hospital.Policies.Capacity;

namespace Hospital.Training.Simulation;

/// <summary>Follows single patients through a run. They are numbered from 0 as they come, initial patients first.</summary>
internal interface ISimulationObserver
{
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

    /// <summary>The first time that they take a bed.</summary>
    void Admitted(long patient, double hours, int area);

    void Departed(long patient, double hours, bool leftUnseen);
}
