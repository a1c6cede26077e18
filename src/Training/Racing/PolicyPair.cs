using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Gate;
using Hospital.Training.Network;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Racing;

/// <summary>A unit's two policies, for a command that has no store.</summary>
internal sealed record PolicyPair(PolicyFile Priority, PolicyFile Staffing)
{
    /// <summary>Trains what the site file asks for, one policy and then the other under it.</summary>
    public static PolicyPair Train(Site site, Unit stated, RunContext context)
    {
        var needsModel = NeedsModel(site, stated, PolicyKind.Priority) || NeedsModel(site, stated, PolicyKind.Staffing);
        var unit = needsModel ? new PolicyTrainer().ModelOf(site, stated) : stated;
        var firstHalf = context.WithProgressBetween(0, 0.5);
        var secondHalf = context.WithProgressBetween(0.5, 1);

        // A race comes last, so that the gate judges the very pair that will run.
        var onlyPriorityIsRaced = IsRaced(unit, PolicyKind.Priority, unit.Priority) && !IsRaced(unit, PolicyKind.Staffing, unit.Staffing);
        if (onlyPriorityIsRaced)
        {
            var staffing = TrainOne(site, unit, PolicyKind.Staffing, unit.Staffing, firstHalf);
            var underStaffing = secondHalf with { Staffing = (IStaffingPolicy)staffing.Rule };
            return new PolicyPair(TrainOne(site, unit, PolicyKind.Priority, unit.Priority, underStaffing), staffing);
        }

        var priority = TrainOne(site, unit, PolicyKind.Priority, unit.Priority, firstHalf);
        var underPriority = secondHalf with { Priority = (IPriorityPolicy)priority.Rule };
        return new PolicyPair(priority, TrainOne(site, unit, PolicyKind.Staffing, unit.Staffing, underPriority));
    }

    /// <summary>The policy that a choice names. For <c>auto</c>, the winner of a race against today's practice.</summary>
    public static PolicyFile TrainOne(Site site, Unit unit, PolicyKind kind, PolicyChoice choice, RunContext context)
    {
        if (choice.Name != PolicyCatalogue.Auto)
            return new PolicyTrainer(context).Train(unit, choice);

        var todaysPractice = PolicyFile.Untrained(PolicyCatalogue.TodaysPractice(kind), unit);
        if (!IsRaced(unit, kind, choice))
            return todaysPractice;

        var gate = new PromotionGate(unit, site.Training.ProtectedToleranceMinutes);
        var (best, report) = new PolicyRace(unit, kind, todaysPractice, gate, context).Run([.. PolicyRace.AllEntries(unit, kind)]);
        context.Note($"The race for {kind.Word()}: {report.Why}");
        return report.Passed ? best! : todaysPractice;
    }

    private static bool NeedsModel(Site site, Unit unit, PolicyKind kind)
    {
        var name = unit.Choice(kind).Name;
        if (name != PolicyCatalogue.Auto)
            return PolicyCatalogue.Find(name) is { Trained: true };

        return unit.IsWorthRacing(kind) && (unit.HasModel || StandAloneModel.Exists(site, unit));
    }

    private static bool IsRaced(Unit unit, PolicyKind kind, PolicyChoice choice) =>
        choice.Name == PolicyCatalogue.Auto && unit.IsWorthRacing(kind) && unit.HasModel;
}
