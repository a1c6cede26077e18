using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.WhatIf;

/// <summary>What the policies would do in one state, within the guardrails.</summary>
/// <param name="Order">Every class, from first to last.</param>
/// <param name="Admit">By class. In a preemptive unit, a negative number gives up beds.</param>
/// <param name="Nurses">By area, for a shift that starts now; null where nurses set no limit.</param>
internal sealed record WhatIfResult(
    IReadOnlyList<string> Order, OrderedDictionary<string, int> Admit, OrderedDictionary<string, int>? Nurses)
{
    public static WhatIfResult For(Unit unit, WhatIfState state, IPriorityPolicy priority, IStaffingPolicy staffing, double chance)
    {
        var occupancy = state.Occupy(unit);
        var shares = PlanShift(state, occupancy, staffing);
        if (shares is not null)
            occupancy.SetNurses(shares);

        var supposed = unit.Preemptive ? SupposedUnit.WithBedsVacated(state, occupancy) : new SupposedUnit(state, occupancy);
        var time = new PlanningTime(NowHours: 0, state.HourOfWeek, chance);
        var planner = new AdmissionPlanner(unit, priority);
        var order = planner.RankClasses(IndexSet.Of(Enumerable.Range(0, unit.Classes.Length)), occupancy, time);
        var gains = BedsGained(state, occupancy, planner.PlanAdmissions(supposed, time));

        return new WhatIfResult(
            Order: [.. order.Select(patientClass => unit.Classes[patientClass].Id)],
            Admit: ById(unit.Classes.Select(patientClass => patientClass.Id), gains),
            Nurses: shares is null ? null : ById(unit.Areas.Select(area => area.Id), shares.ByArea));
    }

    private static NurseShares? PlanShift(WhatIfState state, Occupancy occupancy, IStaffingPolicy staffing)
    {
        if (state.NursesOn(occupancy.Unit) is not { } nurses)
            return null;

        var hoursLeft = occupancy.Unit.Shifts.HoursLeftAt(state.HourOfWeek);
        return ShiftPlanner.Plan(staffing, new StaffingInput(occupancy, nurses, state.HourOfWeek, hoursLeft)).Shares;
    }

    /// <summary>By class, the beds that it would hold under a plan, less those that it holds in the state.</summary>
    private static IEnumerable<int> BedsGained(WhatIfState state, Occupancy occupancy, AdmissionPlan plan)
    {
        var inBed = occupancy.InBed.ToArray();
        foreach (var admission in plan.Entries)
            inBed[admission.Class]++;

        return inBed.Zip(state.InBed, (after, before) => after - before);
    }

    private static OrderedDictionary<string, int> ById(IEnumerable<string> ids, IEnumerable<int> values) =>
        new(ids.Zip(values, KeyValuePair.Create));
}
