using Hospital.Policies.Sites;

namespace Hospital.Policies.Guardrails;

/// <summary>Guardrail: no area is planned below its <c>minNurses</c>, so long as the shift has the nurses.</summary>
internal static class MinimumNurses
{
    public static int[] Apply(Unit unit, int[] nurses) =>
        NurseTransfers.RaiseTo([.. unit.Areas.Select(area => area.MinNurses)], nurses, unit);
}
