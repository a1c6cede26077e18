using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.Trainers;

/// <summary>A unit's two policies.</summary>
internal sealed record PolicyPair(PolicyFile Priority, PolicyFile Staffing)
{
    /// <summary>Trains what the site file asks for: priority under the usual split, and then staffing under that priority.</summary>
    public static PolicyPair Train(Unit unit, Bench bench)
    {
        var priority = One(unit, PolicyKind.Priority, unit.Priority, bench.Part(0, 0.5));
        return new PolicyPair(priority, One(unit, PolicyKind.Staffing, unit.Staffing, bench.Part(0.5, 1) with { Priority = (IPriorityPolicy)priority.Rule }));
    }

    public static PolicyFile One(Unit unit, PolicyKind kind, PolicyChoice choice, Bench bench) =>
        new PolicyTrainer(bench).Train(unit, choice.Name == PolicyCatalogue.Auto ? choice with { Name = PolicyCatalogue.TodaysPractice(kind) } : choice);
}
