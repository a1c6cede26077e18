using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>A unit in a few figures. A total is null where there is no limit. A blocked bed is not free.</summary>
internal sealed record UnitSummary(Unit Unit, UnitStatus Status, int? FreeBeds, int? Nurses)
{
    public IReadOnlyList<QueuedPatient> Queue => Status.Priority?.Queue ?? [];

    public int Escalations => Queue.Count(IsEscalated);

    public int ToAdmit => Queue.Count(patient => patient.Admit);

    public int PastTarget => Status.Waiting.Count(IsPastTarget);

    public int NursesNeeded => Status.Areas.Sum(area => area.NursesNeeded);

    public int NursesShort => Nurses is { } nurses ? Math.Max(0, NursesNeeded - nurses) : 0;

    public static UnitSummary Of(SiteEngine engine, UnitEngine unit, Instant now)
    {
        // This comes first, as it brings the unit's beds up to the present.
        var status = StatusReport.Of(engine, unit, now);
        var freeBeds = unit.State.Occupancy.FreeBeds() is { } free ? Math.Max(0, free - status.BlockedBeds.Count) : (int?)null;
        var nurses = unit.Shifts.State.Current.Nurses;
        return new UnitSummary(unit.State.Unit, status, freeBeds, nurses);
    }

    public static bool IsEscalated(QueuedPatient patient) => patient.Reason.Code == "escalate";

    public bool IsPastTarget(PatientStatus patient) => WaitTargets.IsPast(Unit, patient, Status.At);
}
