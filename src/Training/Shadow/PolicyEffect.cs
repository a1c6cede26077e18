using System.Text.Json.Serialization;
using Hospital.Policies.Sites;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>One policy. Every change is from the simulated practice, over the same patients.</summary>
internal sealed record PolicyEffect
{
    /// <summary>A smaller change in a mean wait is not worth telling of.</summary>
    public const double NotableWaitChangeMinutes = 0.5;

    /// <summary>Null where no real admission had two classes waiting, and for a policy that also chooses whether to admit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double? Agreement { get; init; }

    /// <summary>The real admissions at which the policy was asked.</summary>
    public int? Choices { get; init; }

    /// <summary>The commonest first.</summary>
    public IReadOnlyList<Disagreement>? Differences { get; init; }

    public required Estimate Cost { get; init; }

    public required Estimate CostChange { get; init; }

    /// <summary>The classes whose mean wait would rise notably.</summary>
    public required IReadOnlyList<string> WaitLonger { get; init; }

    /// <summary>The classes whose mean wait would fall notably.</summary>
    public required IReadOnlyList<string> WaitLess { get; init; }

    /// <summary>Of all who got a bed; null where no overflow is allowed, or the history does not show it.</summary>
    public Estimate? OverflowShare { get; init; }

    public required OrderedDictionary<string, ClassEffect> Classes { get; init; }

    /// <param name="unit">Whose classes they are.</param>
    /// <param name="comparison">The policy's replay, against practice.</param>
    /// <param name="showsOverflow">The replay tells the unit's areas apart.</param>
    public static PolicyEffect Of(Unit unit, Comparison comparison, bool showsOverflow)
    {
        var mayOverflow = showsOverflow && unit.AllowsOverflow;
        var classes = unit.ByClassId(patientClass => EffectOnClass(unit, patientClass, comparison, mayOverflow));
        return new PolicyEffect
        {
            Cost = comparison.Level(OutcomeTotals.HourlyCost),
            CostChange = comparison.Change(OutcomeTotals.HourlyCost),
            WaitLonger = [.. classes.Keys.Where(id => classes[id].WaitChangeMinutes.Mean >= NotableWaitChangeMinutes)],
            WaitLess = [.. classes.Keys.Where(id => classes[id].WaitChangeMinutes.Mean <= -NotableWaitChangeMinutes)],
            OverflowShare = mayOverflow ? comparison.Level(OutcomeTotals.OverflowShare) : null,
            Classes = classes,
        };
    }

    private static ClassEffect EffectOnClass(Unit unit, int patientClass, Comparison comparison, bool mayOverflow)
    {
        var hasTarget = unit.Classes[patientClass].TargetMinutes is not null;
        return new ClassEffect(
            WaitMinutes: comparison.Level(OutcomeTotals.Wait, patientClass),
            LeftShare: comparison.Level(OutcomeTotals.LeftShare, patientClass),
            WithinTargetShare: hasTarget ? comparison.Level(OutcomeTotals.TargetShare, patientClass) : null,
            WaitChangeMinutes: comparison.Change(OutcomeTotals.Wait, patientClass),
            LeftShareChange: comparison.Change(OutcomeTotals.LeftShare, patientClass))
        {
            OverflowShare = mayOverflow ? comparison.Level(OutcomeTotals.OverflowShare, patientClass) : null,
            OverflowShareChange = mayOverflow ? comparison.Change(OutcomeTotals.OverflowShare, patientClass) : null,
        };
    }
}
