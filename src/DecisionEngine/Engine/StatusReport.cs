using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>Reads a unit's state out for people.</summary>
internal static class StatusReport
{
    public static UnitStatus Of(SiteEngine site, UnitEngine unit, Instant now)
    {
        var floor = unit.Floor;
        floor.Refresh(now);
        return new UnitStatus
        {
            Unit = floor.Unit.Id,
            At = now,
            LastEventAt = unit.LastEventAt,
            Waiting =
            [
                .. floor.Patients.Where(patient => patient.Stay.AdmittedAt is null).Order(Patient.ByArrival)
                    .Select(patient => Of(patient, null)),
            ],
            InBed = [.. floor.InBed().Select(placed => Of(placed.Patient, AreaLabel(floor.Unit, placed.Patient, placed.Area)))],
            Areas =
            [
                .. floor.Unit.Areas.Select((area, index) => new AreaStatus
                {
                    Area = area.Id,
                    Beds = Limit(floor.Occupancy.BedsIn(index)),
                    Patients = floor.Occupancy.PatientsIn(index),
                    Nurses = Limit(floor.Occupancy.NursesIn(index)),
                    NursesNeeded = floor.Occupancy.NursesNeededIn(index),
                }),
            ],
            Flags = [.. new ConflictFinder(floor, now).Find(site.Units.Select(other => other.Floor))],
            Priority = unit.Priority.Last,
            Plan = unit.Shifts.Memory.Plan,
            Scorecard = unit.Scorecard,
        };
    }

    public static NurseAssignment? Preview(SiteEngine site, UnitEngine unit, Instant now) =>
        unit.Shifts.Preview(
            new DecisionHeader(site.Site!.Id, unit.Floor.Unit.Id, "preview", Sequence: 0, now, "preview", site.Site.ShadowOnly));

    private static int? Limit(int limit) => limit == Occupancy.NoLimit ? null : limit;

    private static string AreaLabel(Unit unit, Patient patient, int area) =>
        patient.Stay.Area is { } given && unit.FindArea(given) == Area.None ? given : unit.Areas[area].Id;

    private static PatientStatus Of(Patient patient, string? area) => new()
    {
        Visit = patient.Stay.Visit,
        Class = patient.ClassLabel,
        NeedsTriage = patient.NeedsTriage,
        ArrivedAt = patient.Stay.ArrivedAt,
        AdmittedAt = patient.Stay.AdmittedAt,
        Area = area,
        Bed = patient.Stay.Bed,
    };
}
