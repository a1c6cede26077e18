using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Waits;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>Reads a unit's state out for people.</summary>
internal static class StatusReport
{
    public static UnitStatus Of(SiteEngine site, UnitEngine unit, Instant now)
    {
        var state = unit.State;
        var otherUnits = site.Units.Where(other => other != unit).Select(other => other.State);
        var causes = WaitCauses.Of(state, unit.Priority.Last);
        return new UnitStatus
        {
            Unit = state.Unit.Id,
            At = now,
            LastEventAt = unit.LastEventAt,
            Waiting = [.. state.Waiting().Select(patient => DescribePatient(patient, state.Unit, causes))],
            InBed = [.. state.InBed().Select(patient => DescribePatient(patient, state.Unit, causes))],
            Areas = [.. Enumerable.Range(0, state.Unit.Areas.Length).Select(area => DescribeArea(area, state.Occupancy))],
            BlockedBeds = [.. state.BlockedBeds().Select(bed => DescribeBlocked(bed, state.Rooms!))],
            Flags = [.. CapacityConflicts.Find(state), .. new PatientConflicts(state, otherUnits, now).Find()],
            Priority = unit.Priority.Last,
            Plan = unit.Shifts.State.Plan,
            Scorecard = unit.Scorecard,
        };
    }

    /// <summary>The next shift's plan if the unit stayed as it is. It is not a stored decision, and has no sequence.</summary>
    public static NurseAssignment? Preview(SiteEngine site, UnitEngine unit, Instant now)
    {
        const string Label = "preview";

        var header = new DecisionHeader(
            site.Site!.Id, unit.State.Unit.Id, Epoch: Label, Sequence: 0, now, Cause: Label, site.Site.ShadowOnly);
        return unit.Shifts.Preview(header);
    }

    private static AreaStatus DescribeArea(int area, Occupancy occupancy) => new()
    {
        Area = occupancy.Unit.Areas[area].Id,
        Beds = NullIfNoLimit(occupancy.BedsIn(area)),
        Patients = occupancy.PatientsIn(area),
        Nurses = NullIfNoLimit(occupancy.NursesIn(area)),
        NursesNeeded = occupancy.NursesNeededIn(area),
    };

    private static BlockedBed DescribeBlocked(int bed, RoomOccupancy rooms) => new()
    {
        Bed = rooms.Layout.Beds[bed].Name,
        Room = rooms.Layout.Beds[bed].Room!,
        Cause = rooms.RoommatesAt(bed).HasIsolation ? BlockedBed.ByIsolation : BlockedBed.ByCohort,
    };

    private static int? NullIfNoLimit(int limit) => limit == Occupancy.NoLimit ? null : limit;

    private static PatientStatus DescribePatient(Patient patient, Unit unit, IReadOnlyDictionary<string, WaitingFor> causes)
    {
        // An area that the site file lacks is shown in the feed's words, and flagged.
        var unknownArea = unit.FindArea(patient.Stay.Area) == Area.None ? patient.Stay.Area : null;
        return new PatientStatus
        {
            Visit = patient.Stay.Visit,
            Class = patient.ClassLabel,
            NeedsTriage = patient.NeedsTriage,
            ArrivedAt = patient.Stay.ArrivedAt,
            AdmittedAt = patient.Stay.AdmittedAt,
            Area = patient.IsWaiting ? null : unknownArea ?? unit.Areas[patient.Area].Id,
            Presumed = patient.AreaIsPresumed && unknownArea is null,
            Bed = patient.Stay.Bed,
            Needs = patient.Stay.Needs?.Needs is { Count: > 0 } needs ? needs : null,
            Cohort = patient.Stay.Needs?.Cohort,
            Request = patient.Stay.Request is { } request ? DescribeRequest(request) : null,
            BoardsIn = patient.Stay.Incoming?.From,
            AssignedBed = patient.Stay.Incoming?.Bed,
            ExpectedDischargeAt = patient.Stay.ExpectedDischargeAt,
            WaitingFor = causes.GetValueOrDefault(patient.Stay.Visit),
        };
    }

    private static RequestStatus DescribeRequest(OutgoingRequest request) =>
        new() { To = request.To, Since = request.Since, BoardingSince = request.BoardingSince, Bed = request.Bed };
}
