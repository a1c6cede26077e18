using Hospital.DecisionEngine.PolicyLog;
using Hospital.Training.Shadow;

namespace Hospital.Host.Report;

internal sealed record NamedEffect(string Name, PolicyEffect Effect);

/// <summary>What the report, the terminal and a spreadsheet call a shadow evaluation's classes and policies.</summary>
internal static class ShadowNames
{
    public static string ClassName(this ShadowResult result, string classId) =>
        result.Charts.Unit.Classes.First(patientClass => patientClass.Id == classId).Name;

    /// <summary>The history has times of admission.</summary>
    public static bool HasWaits(this ShadowResult result) => result.Verdict.Code != "unchecked";

    public static bool StaffingRestsOnModel(this ShadowResult result) => result.StaffingEvidence == Evidence.Model;

    /// <summary>The policy that an allowance of holds and overflow was tried with; none if it was not.</summary>
    public static IEnumerable<NamedEffect> AllowedEffects(this ShadowResult result) =>
        result.Allowance?.Effect is { } effect ? [new NamedEffect(ShadowPolicies.BedValue, effect)] : [];

    /// <summary>Some policy was asked whom it would have taken at staff's choices.</summary>
    public static bool HasAgreements(this ShadowResult result) => result.Policies.Values.Any(effect => effect.Choices > 0);

    /// <summary>The priority policies, and then the staffing policies.</summary>
    public static IEnumerable<NamedEffect> NamedEffects(this ShadowResult result)
    {
        foreach (var (name, effect) in result.Policies)
            yield return new NamedEffect(name, effect);

        foreach (var (name, effect) in result.Staffing ?? [])
            yield return new NamedEffect($"{name} staffing", effect);
    }
}
