using Hospital.Policies.Priority;
using Hospital.Policies.Staffing;

namespace Hospital.Training.Network;

/// <summary>What one unit runs under.</summary>
internal sealed record UnitPolicies(IPriorityPolicy Priority, IStaffingPolicy Staffing)
{
    public static IReadOnlyList<UnitPolicies> TodaysPractice(UnitNetwork network) =>
        [.. network.Units.Select(_ => new UnitPolicies(new AcuityPolicy(), new FixedStaffingPolicy()))];
}
