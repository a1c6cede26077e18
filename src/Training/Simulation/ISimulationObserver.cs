namespace Hospital.Training.Simulation;

/// <summary>Follows single patients through a run. They are numbered from 0 as they come, initial patients first.</summary>
internal interface ISimulationObserver
{
    void Arrived(long patient, in SimulatedArrival arrival)
    {
    }

    /// <summary>The first time that they take a bed.</summary>
    void Admitted(long patient, double hours, int area);

    void Departed(long patient, double hours, bool leftUnseen);
}
