using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.Practice;

/// <summary>The simple rules by which staff might be choosing. They need not have kept the site file's guardrails.</summary>
internal static class StaffHabits
{
    /// <summary>How many times over a wait may count for each level of urgency.</summary>
    private static readonly int[] UrgencyFactors = [2, 4];

    /// <summary>Where protected patients overflow they stay protected, since nothing else puts a guest before an area's own.</summary>
    public static Unit WithoutGuardrails(Unit unit)
    {
        var protectedOverflow = unit.Areas.SelectMany(area => area.Overflow).Any(guest => unit.Classes[guest].Protected);
        var classes = unit.Classes.Select(
            patients => patients with { Protected = patients.Protected && protectedOverflow, MaxWaitMinutes = null });
        return unit with { Classes = [.. classes] };
    }

    /// <summary>The likeliest first, for where history cannot tell them apart.</summary>
    public static IEnumerable<CandidatePolicy> Of(Unit unit)
    {
        var unguarded = WithoutGuardrails(unit);
        yield return new CandidatePolicy("most urgent first", unguarded, new AcuityPolicy());
        yield return new CandidatePolicy("most urgent first, within the longest allowed waits", unit, new AcuityPolicy());
        yield return new CandidatePolicy("first come, first served", unguarded, new FifoPolicy());
        yield return new CandidatePolicy("protected classes first, then first come, first served", unit, new FifoPolicy());
        foreach (var factor in UrgencyFactors)
        {
            var name = $"longest wait first, counted {factor} times over for each level of urgency";
            var rates = unit.Classes.Select((_, level) => Math.Pow(factor, -level));
            yield return new CandidatePolicy(name, unguarded, new AccumulatingPolicy([.. rates]));
        }
    }
}
