using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>One of several connected units, over all of its classes and runs. Those who wait may be boarding in another.</summary>
internal sealed record UnitReport(
    long Patients,
    Estimate Cost,
    Estimate? Occupancy,
    Estimate Waiting,
    Estimate InBed,
    Estimate Boarding,
    Estimate WaitMinutes,
    Estimate LeftShare,
    Estimate? BlockedBeds);
