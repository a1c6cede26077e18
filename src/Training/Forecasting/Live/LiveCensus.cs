using Hospital.DecisionEngine.State;
using Hospital.Training.Forecasting.Stays;
using NodaTime;

namespace Hospital.Training.Forecasting.Live;

/// <summary>A copy of what a forecast needs of a live unit, so that the engine is free while it is made.</summary>
/// <param name="At">When it was taken.</param>
/// <param name="Patients">Those who wait, and those in a bed.</param>
/// <param name="UsableBeds">Those that are neither closed nor blocked by a room's other patients; null for no limit.</param>
internal sealed record LiveCensus(Instant At, IReadOnlyList<PresentPatient> Patients, int? UsableBeds)
{
    public static LiveCensus Of(UnitState state, Instant now)
    {
        var patients = state.Patients.Select(patient => new PresentPatient(
            Math.Max(0, (now - patient.Stay.ArrivedAt).TotalHours), (patient.Stay.ExpectedDischargeAt - now)?.TotalHours));
        return new LiveCensus(now, [.. patients], state.Beds.BedsInService() - state.BlockedBeds().Count());
    }
}
