using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>A unit in a few figures. A total is null where there is no limit.</summary>
internal sealed record UnitSummary(Unit Unit, UnitStatus Status, int? FreeBeds, int? Nurses)
{
    public static UnitSummary Of(SiteEngine site, UnitEngine unit, NodaTime.Instant now) =>
        new(unit.Floor.Unit, StatusReport.Of(site, unit, now), unit.Floor.Occupancy.FreeBeds(), unit.Shifts.Memory.Current.Nurses);

    public int Escalations => Status.Priority?.Queue.Count(patient => patient.Reason.Code == "escalate") ?? 0;

    public int NursesNeeded => Status.Areas.Sum(area => area.NursesNeeded);
}
