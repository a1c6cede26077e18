using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>A simulated patient, with all of their chance drawn before any policy meets them.</summary>
/// <param name="Hours">When they come, from the start of the run.</param>
/// <param name="Class">Their class.</param>
/// <param name="StayHours">Their stay, before any slowdown.</param>
/// <param name="PatienceHours">How long they will wait once they can be called; infinite for as long as it takes.</param>
/// <param name="TriageHours">From their coming until they can be called.</param>
internal readonly record struct SimulatedArrival(double Hours, int Class, double StayHours, double PatienceHours, double TriageHours = 0)
{
    /// <summary>The time of day at which they go, for a class with discharge hours. Otherwise they go when the stay is over.</summary>
    public float? DischargeTimeOfDay { get; init; }

    public static SimulatedArrival Draw(Unit unit, int patientClass, double hours, Random random)
    {
        var model = unit.Classes[patientClass];
        var stayHours = model.RequiredStay().Draw(random);
        var patienceHours = model.Patience?.Draw(random) ?? double.PositiveInfinity;
        var triageHours = model.Triage?.Draw(random) ?? 0;
        return new SimulatedArrival(hours, patientClass, stayHours, patienceHours, triageHours)
        {
            DischargeTimeOfDay = (float?)model.DischargeHours?.Draw(random),
        };
    }
}
