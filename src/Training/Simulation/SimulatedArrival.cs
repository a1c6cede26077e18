using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>A simulated patient, with all of their chance drawn before any policy meets them.</summary>
/// <param name="Hours">When they come, from the start of the run.</param>
/// <param name="Class">Their class.</param>
/// <param name="StayHours">Their stay, before any slowdown.</param>
/// <param name="PatienceHours">How long they will wait; infinite for as long as it takes.</param>
internal readonly record struct SimulatedArrival(double Hours, int Class, double StayHours, double PatienceHours)
{
    public static SimulatedArrival Draw(Unit unit, int patientClass, double hours, Random random) => new(
        hours,
        patientClass,
        unit.Classes[patientClass].NeededStay().Draw(random),
        unit.Classes[patientClass].Patience?.Draw(random) ?? double.PositiveInfinity);
}

/// <summary>Somebody who is there as a run starts. Their stay and patience are what is left of them.</summary>
/// <param name="Who">They came at or before hour 0.</param>
/// <param name="Area">Where they lie; none for one who waits.</param>
internal readonly record struct InitialPatient(SimulatedArrival Who, int Area)
{
    public static InitialPatient Waiting(Unit unit, int patientClass, double waitedHours, Random random) => new(
        SimulatedArrival.Draw(unit, patientClass, -waitedHours, random) with
        {
            PatienceHours = unit.Classes[patientClass].Patience?.DrawRest(waitedHours, random) ?? double.PositiveInfinity,
        },
        Policies.Sites.Area.None);
}

/// <summary>The patients of one run, in order of arrival.</summary>
internal interface IArrivals
{
    /// <returns>How many it wrote; 0 once no more will come.</returns>
    int Fill(Span<SimulatedArrival> batch);
}

/// <summary>Patients who are known beforehand.</summary>
internal sealed class RecordedArrivals(ReadOnlyMemory<SimulatedArrival> patients) : IArrivals
{
    private int _given;

    public int Fill(Span<SimulatedArrival> batch)
    {
        var count = Math.Min(batch.Length, patients.Length - _given);
        patients.Span.Slice(_given, count).CopyTo(batch);
        _given += count;
        return count;
    }
}
