using Hospital.Host.Terminal;
using Hospital.Training.Practice;
using Hospital.Training.Shadow;
using static Hospital.Host.Report.Figures;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Report;

/// <summary>The figures of a shadow evaluation, as the report and the terminal both show them.</summary>
internal static class ShadowTables
{
    private const int MaxDisagreementsShown = 2;

    /// <summary>The class, its visits and their length.</summary>
    private const int ColumnsWithoutWaits = 3;

    public static string PracticeInWords(PracticeSummary practice)
    {
        if (practice.Agreement is not { } agreement)
            return "Staff never had two classes to choose between.";

        return $"{practice.Description} That was found on the earlier history, and names the class that they took in {Percent(agreement)} "
            + $"of {practice.Choices:N0} later choices.";
    }

    public static TextTable Observed(ShadowResult result)
    {
        var table = new TextTable(
            Words("Class"),
            Numbers("Visits"),
            Numbers("Mean visit, min"),
            Numbers("Mean wait, min"),
            Numbers("9 in 10 within, min"),
            Numbers("Seen in target"),
            Numbers("Left unseen"));

        foreach (var (id, observed) in result.Observed.Classes)
        {
            table.AddRow(
                result.ClassName(id),
                $"{observed.Visits:N0}",
                $"{observed.VisitMinutes:N0}",
                $"{observed.WaitMinutes:N1}",
                $"{observed.Wait90Minutes:N0}",
                Percent(observed.WithinTargetShare),
                Percent(observed.LeftShare));
        }

        return result.HasWaits() ? table : table.FirstColumns(ColumnsWithoutWaits);
    }

    public static TextTable Calibration(ShadowResult result)
    {
        var table = new TextTable(
            Words("Class"), Numbers("Real wait, min"), Numbers("Replayed"), Numbers("Really left"), Numbers("Replayed"));

        foreach (var (id, observed) in result.Observed.Classes)
        {
            var simulated = result.Calibration.Classes[id];
            table.AddRow(
                result.ClassName(id),
                $"{observed.WaitMinutes:N1}",
                $"{simulated.WaitMinutes.Mean:N1}",
                Percent(observed.LeftShare),
                Percent(simulated.LeftShare.Mean));
        }

        return table;
    }

    public static TextTable Agreement(ShadowResult result)
    {
        var table = new TextTable(Words("Policy"), Numbers("Agrees"), Words("Where it differs most"));
        foreach (var (name, effect) in result.Policies.Where(policy => policy.Value.Differences is not null))
        {
            var commonest = effect.Differences!.Take(MaxDisagreementsShown).Select(disagreement => Describe(disagreement, result));
            table.AddRow(name, Percent(effect.Agreement), string.Join("; ", commonest));
        }

        return table;
    }

    public static TextTable EffectByPolicy(ShadowResult result)
    {
        var table = new TextTable(
            Words("Policy"),
            Numbers("Cost an hour"),
            Numbers("Change"),
            Words("Who would wait longer"),
            Words("Who would wait less"),
            Numbers("Overflow"));

        foreach (var (name, effect) in result.NamedEffects())
        {
            table.AddRow(
                name,
                effect.Cost.Text(),
                Signed(effect.CostChange),
                Names(effect.WaitLonger, result),
                Names(effect.WaitLess, result),
                Percent(effect.OverflowShare?.Mean));
        }

        return WithoutLastIfNoOverflow(table, result.NamedEffects());
    }

    public static TextTable EffectByClass(ShadowResult result, IEnumerable<NamedEffect> effects)
    {
        var table = new TextTable(
            Words("Policy"),
            Words("Class"),
            Numbers("Mean wait, min"),
            Numbers("Change, min"),
            Numbers("Left unseen, %"),
            Numbers("Change, points"),
            Numbers("Overflow, %"));

        foreach (var (name, effect) in effects)
        {
            foreach (var (row, (id, ofClass)) in effect.Classes.Index())
            {
                table.AddRow(
                    row == 0 ? name : "",
                    result.ClassName(id),
                    ofClass.WaitMinutes.Text(),
                    Signed(ofClass.WaitChangeMinutes),
                    ofClass.LeftShare.Text(AsPercent),
                    Signed(ofClass.LeftShareChange, AsPercent),
                    ofClass.OverflowShare?.Text(AsPercent) ?? "–");
            }
        }

        return WithoutLastIfNoOverflow(table, effects);
    }

    public static TextTable Model(ShadowResult result)
    {
        var table = new TextTable(Words("Of"), Words("Estimate"), Words("Value"), Words("Basis"));
        foreach (var fitted in result.Model)
        {
            // That sentence is about the layout of a site file.
            var basis = fitted.Basis.Replace(" A row for each day from Monday.", "", StringComparison.Ordinal);
            table.AddRow(fitted.Of ?? "unit", fitted.Key, fitted.Value, basis);
        }

        return table;
    }

    private static string Names(IReadOnlyList<string> classIds, ShadowResult result) =>
        classIds.Count == 0 ? "nobody" : string.Join(", ", classIds.Select(result.ClassName));

    private static TextTable WithoutLastIfNoOverflow(TextTable table, IEnumerable<NamedEffect> effects) =>
        effects.Any(named => named.Effect.OverflowShare is not null) ? table : table.FirstColumns(table.Columns.Count - 1);

    private static string Describe(Disagreement disagreement, ShadowResult result) =>
        $"{result.ClassName(disagreement.Advised)} in place of {result.ClassName(disagreement.Admitted)} ({disagreement.Count:N0})";
}
