using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>A copy of what a forecast needs of a live unit, so that the engine is free while it runs.</summary>
internal sealed class OutlookInput
{
    private readonly Patient[] _patients;
    private readonly Occupancy _limits;

    public OutlookInput(UnitState state, Instant now)
    {
        At = now;
        _patients = [.. state.InBed(), .. state.Waiting()];
        _limits = new Occupancy(state.Unit);
        _limits.CopyLimitsFrom(state.Occupancy);
    }

    public Instant At { get; }

    /// <summary>Starts a run with these patients, beds and nurses.</summary>
    public SimulationStart ToStart(Unit model, SimulationStart start, Random random) =>
        start with { InitialPatients = [.. _patients.Select(patient => Draw(patient, model, random))], Limits = _limits };

    /// <summary>What is left of a stay or of patience is drawn given how long it has lasted.</summary>
    private InitialPatient Draw(Patient patient, Unit model, Random random)
    {
        if (patient.Stay.AdmittedAt is not { } admittedAt)
            return InitialPatient.Waiting(model, patient.Class, HoursSince(patient.Stay.ArrivedAt), random);

        var hoursInBed = HoursSince(admittedAt);
        var hoursLeft = model.Classes[patient.Class].RequiredStay().DrawRest(hoursInBed, random);
        return InitialPatient.InBed(patient.Class, patient.Area, hoursInBed, hoursLeft).WithDischargeTime(model, random);
    }

    private double HoursSince(Instant moment) => Math.Max(0, (At - moment).TotalHours);
}
