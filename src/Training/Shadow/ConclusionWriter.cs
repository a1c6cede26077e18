using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>Says in plain words what the evidence allows, and no more.</summary>
internal static class ConclusionWriter
{
    /// <summary>A change in a mean wait that is too small to tell of.</summary>
    public const double SlightMinutes = 0.5;

    private const int MostProblemsTold = 3;

    public static ShadowConclusion Unchecked(int? beds) => new(
        "unchecked",
        "This history has no admission times, so the model cannot be checked, and no benefit is claimed.",
        [
            $"Each whole visit was taken as time in a bed, and the policies are compared as if the unit had {beds} beds.",
            "Export the time at which each patient got a bed or was first seen, and run this again.",
        ]);

    public static ShadowConclusion Untrusted(IReadOnlyList<string> problems) => new(
        "untrusted",
        "The model does not reproduce what happened here, so no benefit is claimed.",
        [
            .. problems.Take(MostProblemsTold),
            .. problems.Count > MostProblemsTold
                ? [$"It is off in {problems.Count - MostProblemsTold} more figures."]
                : Array.Empty<string>(),
            "What happened, and how often each policy agrees with staff, still hold: they use no simulation.",
        ]);

    /// <param name="unit">The fitted unit.</param>
    /// <param name="practice">Today's practice, simulated.</param>
    /// <param name="tried">Every policy that was compared.</param>
    public static ShadowConclusion Judge(Unit unit, OutcomeTable practice, IReadOnlyList<(string Name, OutcomeTable Ledger)> tried)
    {
        // The best of several looks better than it is, so the interval is widened for their number.
        var cheaper = tried.Where(each => each.Ledger.Change(practice, OutcomeTotals.HourlyCost, level: 1 - (0.05 / tried.Count)).High() < -1e-9)
            .OrderBy(each => each.Ledger.Of(OutcomeTotals.HourlyCost).Mean).ToList();
        var classes = Enumerable.Range(0, unit.Classes.Length).ToList();
        if (cheaper.Find(each =>
            !classes.Any(c => unit.Classes[c].Protected && Change(each.Ledger, c).Low() > SlightMinutes)) is not (var name, { } best))
        {
            return new ShadowConclusion("no-gain", "No policy clearly beats today's practice here.",
            [
                "The model reproduces what happened, so this is a finding and not a failure.",
                .. cheaper.Select(each => $"{each.Name} would cost less, but only by making a protected class wait longer."),
            ]);
        }

        var (change, scale) = (best.Change(practice, OutcomeTotals.HourlyCost), -100 / practice.Of(OutcomeTotals.HourlyCost).Mean);
        var saving = $"{scale * change.Mean:0.#}% (between {scale * change.High():0.#}% and {scale * change.Low():0.#}%)";
        return new ShadowConclusion("gain", $"In simulation, {name} lowers the weighted cost of waiting by {saving}.",
        [
            Moved("Would wait longer", +1) ?? "No class would wait longer.",
            Moved("Would wait less", -1) ?? "No class would wait much less.",
            $"Leaving unseen would go from {100 * practice.Of(OutcomeTotals.LeftShare).Mean:0.0}% to "
                + $"{100 * best.Of(OutcomeTotals.LeftShare).Mean:0.0}% of patients.",
            "The weights are the site file's costs. Whether that trade is right is a clinical judgement.",
        ]);

        Estimate Change(OutcomeTable ledger, int c) => ledger.Change(practice, OutcomeTotals.Wait, c);

        string By(int c, Estimate wait) => $"{unit.Classes[c].Name}, by {(wait with { Mean = Math.Abs(wait.Mean) }).Text()} minutes";

        string? Moved(string title, int sign) => classes.Where(c => sign * Change(best, c).Mean >= SlightMinutes)
            .ToList() is { Count: > 0 } moved
            ? $"{title}: {string.Join("; ", moved.Select(c => By(c, Change(best, c))))}."
            : null;
    }
}
