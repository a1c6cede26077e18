using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>Somebody who is there as a run starts. Their stay and patience are what is left of them.</summary>
/// <param name="Arrival">They came at or before hour 0.</param>
/// <param name="Area">Where they lie; none for one who waits.</param>
internal readonly record struct InitialPatient(SimulatedArrival Arrival, int Area)
{
    /// <summary>In a run that starts with a <see cref="SimulationStart.Layout"/>.</summary>
    public BedNeeds Needs { get; init; }

    /// <summary>Its number in that layout, for one who lies in a bed that has one.</summary>
    public int Bed { get; init; } = BedLayout.NoBed;

    public static InitialPatient Waiting(Unit unit, int patientClass, double waitedHours, Random random)
    {
        var drawn = SimulatedArrival.Draw(unit, patientClass, -waitedHours, random);
        var patienceLeft = unit.Classes[patientClass].Patience?.DrawRest(waitedHours, random) ?? double.PositiveInfinity;
        return new InitialPatient(drawn with { PatienceHours = patienceLeft, TriageHours = 0 }, Policies.Sites.Area.None);
    }

    public static InitialPatient InBed(int patientClass, int area, double hoursSoFar, double hoursLeft) =>
        new(new SimulatedArrival(-hoursSoFar, patientClass, hoursLeft, PatienceHours: double.PositiveInfinity), area);

    /// <summary>The same patient, who goes at a time of day drawn from their class's discharge hours, if it has any.</summary>
    public InitialPatient WithDischargeTime(Unit unit, Random random) =>
        this with { Arrival = Arrival with { DischargeTimeOfDay = (float?)unit.Classes[Arrival.Class].DischargeHours?.Draw(random) } };
}
