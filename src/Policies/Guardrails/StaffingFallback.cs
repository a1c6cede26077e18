using Hospital.Policies.Staffing;

namespace Hospital.Policies.Guardrails;

/// <summary>The whole nurses that a staffing policy asks for, by area.</summary>
/// <param name="Nurses">The usual split, if the policy failed.</param>
/// <param name="Fault">Why it failed, if it did.</param>
internal readonly record struct StaffingProposal(int[] Nurses, string? Fault);

/// <summary>Guardrail: a staffing policy that throws or answers nonsense gives way to the usual split.</summary>
internal static class StaffingFallback
{
    private const double SumTolerance = 1e-6;

    private static readonly FixedStaffingPolicy Fixed = new();

    public static StaffingProposal Ask(IStaffingPolicy policy, in StaffingInput shift, int[] usual)
    {
        try
        {
            var split = new double[usual.Length];
            policy.Split(shift, split);
            if (!SharesOutExactly(split, shift.Nurses))
                return new StaffingProposal(usual, "its split did not add up to the nurses on the shift.");

            var wanted = NurseApportionment.ByLargestRemainder(split, shift.Nurses);
            return new StaffingProposal(MoveLimits.Apply(policy, shift, usual, wanted), Fault: null);
        }
        catch (Exception error) when (PolicyFaults.IsFault(error))
        {
            return new StaffingProposal(usual, PolicyFaults.Describe(error));
        }
    }

    public static string Explain(IStaffingPolicy policy, in StaffingInput shift, int area, string? fault)
    {
        try
        {
            var text = fault is null ? policy.Explain(shift, area) : null;
            return string.IsNullOrEmpty(text) ? Fixed.Explain(shift, area) : text;
        }
        catch (Exception error) when (PolicyFaults.IsFault(error))
        {
            // The split stands without the policy's wording.
            return "Set by the unit's policy.";
        }
    }

    private static bool SharesOutExactly(double[] split, int nurses) =>
        split.All(share => share >= 0) && Math.Abs(split.Sum() - nurses) < SumTolerance;
}
