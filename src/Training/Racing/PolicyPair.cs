using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Racing;

/// <summary>A unit's two policies, for a command that has no store.</summary>
internal sealed record PolicyPair(PolicyFile Priority, PolicyFile Staffing)
{
    /// <summary>Trains what the site file asks for: priority under the usual split, and then staffing under that priority.</summary>
    public static PolicyPair Train(Site site, Unit unit, RunContext bench)
    {
        var priority = One(site, unit, PolicyKind.Priority, unit.Priority, bench.Part(0, 0.5));
        var staffing = One(
            site, unit, PolicyKind.Staffing, unit.Staffing, bench.Part(0.5, 1) with { Priority = (IPriorityPolicy)priority.Rule });
        return new PolicyPair(priority, staffing);
    }

    /// <summary>For <c>auto</c>, the winner of a race against today's practice.</summary>
    public static PolicyFile One(Site site, Unit unit, PolicyKind kind, PolicyChoice choice, RunContext bench)
    {
        if (choice.Name != PolicyCatalogue.Auto)
            return new PolicyTrainer(bench).Train(unit, choice);

        var today = PolicyFile.Plain(PolicyCatalogue.TodaysPractice(kind), unit);
        if (!unit.Races(kind) || !unit.HasModel)
            return today;

        var (best, report) = new PolicyRace(unit, kind, today, new PromotionGate(unit, site.Training.ProtectedToleranceMinutes), bench)
            .Run([.. PolicyRace.Everyone(kind)]);
        bench.Note($"The race for {kind.Word()}: {report.Why}");
        return report.Passed ? best! : today;
    }
}
