using Hospital.Policies.Sites;
using Hospital.Training.Counterfactuals;

namespace Hospital.Training.Shadow;

/// <summary>Words what a policy would change against today's practice. Who would wait longer comes first.</summary>
internal sealed class ComparisonWords(Unit unit, Comparison comparison)
{
    public string Saving() => CostChangeInPercent(Direction.Down);

    public string Rise() => CostChangeInPercent(Direction.Up);

    public IEnumerable<string> Consequences()
    {
        var longer = WaitChanges(Direction.Up);
        yield return longer.Count == 0 ? "No class would wait longer." : $"Would wait longer: {string.Join("; ", longer)}.";

        var shorter = WaitChanges(Direction.Down);
        yield return shorter.Count == 0 ? "No class would wait much less." : $"Would wait less: {string.Join("; ", shorter)}.";

        yield return $"Leaving unseen would go {FromTo(OutcomeTotals.LeftShare)} of patients.";
        if (comparison.Baseline.Sum(patientClass: null).InOverflow + comparison.Outcomes.Sum(patientClass: null).InOverflow > 0)
            yield return $"Overflow would go {FromTo(OutcomeTotals.OverflowShare)} of those who get a bed.";

        yield return "The weights are the site file's costs. Whether that trade is right is a clinical judgement.";
    }

    private string FromTo(OutcomeTotals.Ratio share) =>
        $"from {100 * comparison.Baseline.Of(share).Mean:0.0}% to {100 * comparison.Outcomes.Of(share).Mean:0.0}%";

    private string CostChangeInPercent(Direction direction)
    {
        var change = comparison.Change(OutcomeTotals.HourlyCost);
        var size = change with { Mean = (int)direction * change.Mean };
        var toPercent = 100 / comparison.Baseline.Of(OutcomeTotals.HourlyCost).Mean;
        var mostPercent = direction == Direction.Down ? Math.Min(100, toPercent * size.High()) : toPercent * size.High();
        return $"{toPercent * size.Mean:0.#}% (between {toPercent * size.Low():0.#}% and {mostPercent:0.#}%)";
    }

    private List<string> WaitChanges(Direction direction)
    {
        var changes = new List<string>();
        foreach (var (patientClass, patients) in unit.Classes.Index())
        {
            var change = comparison.Change(OutcomeTotals.Wait, patientClass);
            var size = change with { Mean = (int)direction * change.Mean };
            if (size.Mean >= PolicyEffect.NotableWaitChangeMinutes)
                changes.Add($"{patients.Name}, by {size.Text()} minutes");
        }

        return changes;
    }

    /// <summary>The sign of a change.</summary>
    private enum Direction
    {
        Down = -1,
        Up = +1,
    }
}
