using Hospital.Policies.Sites;

namespace Hospital;

/// <summary>Says how a shift's nurses are split between the areas. The guardrails round the split, and keep minimums and ratios.</summary>
public sealed class CustomStaffingPolicy : CustomPolicy
{
    /// <summary>Gives every area its nurses, by id and in fractions if need be. They must add up to the nurses on the shift.</summary>
    /// <remarks>If it throws or returns anything else, that shift is planned by <c>fixed</c>, and the decision says so.</remarks>
    public required Func<StaffingContext, IReadOnlyDictionary<string, double>> Split
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    internal override CustomRule ToRule() => new(Name, Version, PolicyKind.Staffing, new CustomStaffingRule(this));
}
