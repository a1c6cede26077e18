using Hospital.DecisionEngine.Decisions;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Board;

/// <summary>What a shift's plan does to one area, beside the usual split.</summary>
internal sealed record PlanEffect(Unit Unit, AreaPlan Plan)
{
    public bool Pays => Plan.Change < 0;

    /// <summary>The area gives up nurses, and takes a protected class.</summary>
    public bool ProtectedPay => Pays && ProtectedClasses.Any();

    /// <summary>"Main gains 1 nurse".</summary>
    public string Headline
    {
        get
        {
            var nurses = MessageText.Count(Math.Abs(Plan.Change), "nurse");
            return $"{BoardText.AreaName(Unit, Plan.Area)} {(Pays ? "gives up" : "gains")} {nurses}";
        }
    }

    public string Wait
    {
        get
        {
            if (Plan is not { ExpectedWaitMinutes: { } expected, UsualWaitMinutes: { } usual })
                return "With no model, the effect on its wait is not known.";
            if (expected == usual)
                return $"Its expected wait stays at {MessageText.Minutes(usual)}.";

            var direction = expected > usual ? "rises" : "falls";
            return $"Its expected wait {direction} from {MessageText.Minutes(usual)} to {MessageText.Minutes(expected)}.";
        }
    }

    public IEnumerable<string> ProtectedClasses
    {
        get
        {
            var area = Unit.FindArea(Plan.Area);
            var own = area == Area.None ? [] : Unit.Areas[area].Classes;
            return own.Select(index => Unit.Classes[index]).Where(patients => patients.Protected).Select(patients => patients.Name);
        }
    }

    /// <summary>The areas that a plan changes: the protected who pay, the others who pay, and then those who gain.</summary>
    public static List<PlanEffect> Of(Unit unit, NurseAssignment plan)
    {
        var changed = plan.Areas.Where(area => area.Change != 0).Select(area => new PlanEffect(unit, area));
        return [.. changed.OrderByDescending(effect => effect.ProtectedPay).ThenByDescending(effect => effect.Pays)];
    }
}
