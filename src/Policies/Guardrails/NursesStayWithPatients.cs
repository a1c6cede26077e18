using Hospital.Policies.Staffing;

namespace Hospital.Policies.Guardrails;

/// <summary>Guardrail: ratios hold at every moment, so a nurse who is to move stays until the patients there no longer need them.</summary>
internal static class NursesStayWithPatients
{
    /// <summary>By area, the nurses who start the shift there. If they are too few, patients in beds come before minimums.</summary>
    public static int[] StartingNurses(in StaffingInput shift, int[] shares)
    {
        var forPatients = new int[shares.Length];
        var forSafety = new int[shares.Length];
        for (var area = 0; area < shares.Length; area++)
        {
            forPatients[area] = shift.NursesNeededIn(area);
            forSafety[area] = SafeNurses(shift, area);
        }

        var safeWherePossible = NurseTransfers.RaiseTo(forSafety, shares, shift.Unit);
        return NurseTransfers.RaiseTo(forPatients, safeWherePossible, shift.Unit);
    }

    /// <summary>The nurses that an area lacks at the start, for its patients' ratios or its minimum.</summary>
    public static int Shortfall(in StaffingInput shift, int area, int startingNurses) =>
        Math.Max(0, SafeNurses(shift, area) - startingNurses);

    private static int SafeNurses(in StaffingInput shift, int area) =>
        Math.Max(shift.NursesNeededIn(area), shift.Unit.Areas[area].MinNurses);
}
