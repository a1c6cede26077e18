using System.Collections.Immutable;
using Hospital.Policies.Capacity;

namespace Hospital.Policies.Staffing;

/// <summary>How a shift's nurses are split, once the guardrails have had their say.</summary>
/// <param name="Areas">In listed order.</param>
/// <param name="Fault">Why the policy gave way to the usual split, if it did.</param>
internal sealed record NurseSplit(ImmutableArray<AreaShare> Areas, string? Fault)
{
    public NurseShares Shares => new(Areas.Sum(area => area.Nurses), [.. Areas.Select(area => area.Nurses)]);
}

/// <summary>One area's part of a shift.</summary>
/// <param name="Nurses">Its share for the shift.</param>
/// <param name="Change">That less its share of the usual split.</param>
/// <param name="Starting">Those who start there: more than its share while its patients need them, fewer while another area's do.</param>
/// <param name="Raised">Whether its minimum, and not the policy, set the share.</param>
/// <param name="Shortfall">Nurses missing at the start for its patients' ratios or its minimum.</param>
internal readonly record struct AreaShare(int Nurses, int Change, int Starting, bool Raised, int Shortfall);
