using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.Planning;

/// <summary>Decides where a shift's nurses go. It is the only way from a staffing policy to a plan, and it changes no state.</summary>
internal static class ShiftPlanner
{
    public static NurseSplit Plan(IStaffingPolicy policy, in StaffingInput shift)
    {
        var usual = NurseApportionment.UsualSplit(shift.Unit, shift.Nurses);
        var proposal = StaffingFallback.Ask(policy, shift, usual);
        var shares = MinimumNurses.Apply(shift.Unit, proposal.Nurses);
        var starting = NursesStayWithPatients.StartingNurses(shift, shares);

        var areas = new AreaShare[shares.Length];
        for (var area = 0; area < areas.Length; area++)
        {
            areas[area] = new AreaShare(
                Nurses: shares[area],
                Change: shares[area] - usual[area],
                Starting: starting[area],
                Raised: shares[area] > proposal.Nurses[area],
                Shortfall: NursesStayWithPatients.Shortfall(shift, area, starting[area]));
        }

        return new NurseSplit([.. areas], proposal.Fault);
    }

    /// <summary>For a shift that has no plan: the usual split, or the areas' own numbers where the unit's nurses set no limit.</summary>
    public static NurseShares UsualShares(Unit unit, int? nurses)
    {
        if (nurses is not { } total)
            return new NurseShares(Occupancy.NoLimit, [.. unit.Areas.Select(area => area.Nurses ?? Occupancy.NoLimit)]);

        var usual = NurseApportionment.UsualSplit(unit, total);
        return new NurseShares(total, [.. MinimumNurses.Apply(unit, usual)]);
    }

    /// <summary>One sentence on why an area has its share of a split.</summary>
    public static string Explain(IStaffingPolicy policy, in StaffingInput shift, NurseSplit split, int area) =>
        StaffingFallback.Explain(policy, shift, area, split.Fault);
}
