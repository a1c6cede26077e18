using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Says how a shift's nurses should be split between the areas. The guardrails round the split and keep the minimums.</summary>
internal interface IStaffingPolicy : IPolicy
{
    /// <summary>Gives each area its nurses, in fractions if need be. They must add up to the nurses on the shift.</summary>
    void Split(in StaffingInput shift, Span<double> nurses);

    /// <summary>One short sentence on why an area gets what it does.</summary>
    string Explain(in StaffingInput shift, int area);

    /// <summary>What an area is expected to cost with so many nurses, up to a constant. It says which moves are worth most.</summary>
    double ExpectedCost(in StaffingInput shift, int area, int nurses) => 0;
}
