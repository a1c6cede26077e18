using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>A copy of what a forecast needs of a live unit, so that the engine is free while it runs.</summary>
internal sealed class ForecastInput
{
    private readonly (int Class, int Area, double Hours)[] _patients;
    private readonly int[] _beds;
    private readonly int[] _shares;
    private readonly (int Beds, int Nurses) _whole;

    public ForecastInput(UnitState floor, Instant now)
    {
        floor.Refresh(now);
        var (occupancy, areas) = (floor.Occupancy, Enumerable.Range(0, floor.Unit.Areas.Length));
        _patients =
        [
            .. floor.InBed().Select(each => (each.Patient.Class, each.Area, Since(each.Patient.Stay.AdmittedAt!.Value))),
            .. floor.Patients.Where(each => each.Stay.AdmittedAt is null)
                .Select(each => (each.Class, Area.None, Since(each.Stay.ArrivedAt))),
        ];
        (_beds, _shares) = ([.. areas.Select(occupancy.BedsIn)], [.. areas.Select(occupancy.NursesIn)]);
        (_whole, At) = ((occupancy.UnitBeds, occupancy.UnitNurses), now);

        double Since(Instant moment) => Math.Max(0, (now - moment).TotalHours);
    }

    public Instant At { get; }

    /// <summary>What is left of each stay is drawn given how long it has lasted.</summary>
    public SimulationStart Open(Unit unit, SimulationStart opening, Random random) => opening with
    {
        Residents =
        [
            .. _patients.Select(each => each.Area == Area.None
                ? InitialPatient.Waiting(unit, each.Class, each.Hours, random)
                : new InitialPatient(
                    new SimulatedArrival(-each.Hours, each.Class, Rest(unit, each.Class, each.Hours, random), double.PositiveInfinity), each.Area)),
        ],
        Adjust = occupancy =>
        {
            occupancy.UnitBeds = _whole.Beds;
            occupancy.SetNurses(_whole.Nurses, _shares);
            foreach (var (area, beds) in _beds.Index())
                occupancy.SetBeds(area, beds);
        },
    };

    private static double Rest(Unit unit, int patientClass, double hours, Random random) =>
        unit.Classes[patientClass].NeededStay().DrawRest(hours, random);
}
