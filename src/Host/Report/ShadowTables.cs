using System.Globalization;
using Hospital.Host.Terminal;
using Hospital.Training.Shadow;
using Hospital.Training.Statistics;

namespace Hospital.Host.Report;

/// <summary>A table in words. A header that starts with &gt; marks a column of numbers.</summary>
public sealed record TextTable(IReadOnlyList<string> Headers, IReadOnlyList<string[]> Rows);

/// <summary>The figures of a shadow evaluation, as the report, the terminal and a spreadsheet all show them.</summary>
internal static class ShadowTables
{
    public static string Name(this ShadowResult result, string id) => result.Pictures.Unit.Classes.First(c => c.Id == id).Name;

    public static IEnumerable<(string Name, PolicyEffect Effect)> Effects(this ShadowResult result) =>
        result.Policies.Select(each => (each.Key, each.Value))
            .Concat((result.Staffing ?? []).Select(each => ($"{each.Key} staffing", each.Value)));

    public static TextTable Happened(ShadowResult result) => new(
        ["Class", ">Visits", ">Mean visit, min", ">Mean wait, min", ">9 in 10 within, min", ">Seen in target", ">Left unseen"],
        [
            .. result.Observed.Classes.Keys.Zip(result.Observed.Classes.Values, (id, c) => (string[])
                [result.Name(id), $"{c.Visits:N0}", $"{c.VisitMinutes:N0}", $"{c.WaitMinutes:N1}",
                    $"{c.Wait90Minutes:N0}", Percent(c.WithinTargetShare), Percent(c.LeftShare)]),
        ]);

    public static TextTable SelfCheck(ShadowResult result) => new(
        ["Class", ">Real wait, min", ">Simulated", ">Really left", ">Simulated"],
        [
            .. result.Observed.Classes.Zip(result.Calibration.Classes.Values, (real, model) => (string[])
                [result.Name(real.Key), $"{real.Value.WaitMinutes:N1}", $"{model.WaitMinutes.Mean:N1}",
                    Percent(real.Value.LeftShare), Percent(model.LeftShare.Mean)]),
        ]);

    public static TextTable Agreement(ShadowResult result) => new(
        ["Policy", ">Agrees", "Where it differs most"],
        [
            .. result.Policies.Select(each => (string[])
            [
                each.Key,
                Percent(each.Value.Agreement),
                string.Join(
                    "; ",
                    each.Value.Differences!.Take(2)
                        .Select(d => $"{result.Name(d.Advised)} in place of {result.Name(d.Admitted)} ({d.Count:N0})")),
            ]),
        ]);

    public static TextTable Summary(ShadowResult result) => new(
        ["Policy", ">Cost an hour", ">Change", "Who would wait longer"],
        [
            .. result.Effects().Select(each => (string[])
            [
                each.Name, each.Effect.Cost.Text(), Signed(each.Effect.CostChange),
                each.Effect.WaitLonger.Count == 0 ? "nobody" : string.Join(", ", each.Effect.WaitLonger.Select(result.Name)),
            ]),
        ]);

    public static TextTable ByClass(ShadowResult result) => new(
        ["Policy", "Class", ">Mean wait, min", ">Change, min", ">Left unseen, %", ">Change, points"],
        [
            .. result.Effects().SelectMany(each => each.Effect.Classes.Select((c, row) => (string[])
            [
                row == 0 ? each.Name : "", result.Name(c.Key), c.Value.WaitMinutes.Text(), Signed(c.Value.WaitChangeMinutes),
                c.Value.LeftShare.Text(100), Signed(c.Value.LeftShareChange, 100),
            ])),
        ]);

    public static void Print(ShadowResult result)
    {
        Output.Line(result.Verdict.Headline);
        foreach (var detail in result.Verdict.Details)
            Output.Line($"- {detail}");

        var simulated = result.Calibration.Trusted ? "Simulated effect" : "Simulated effect, from a model that is NOT trusted";
        Show($"What happened from {result.From:yyyy-MM-dd} to {result.To:yyyy-MM-dd}", Happened(result));
        Show("Agreement with staff", Agreement(result));
        Show($"{simulated}, against \"{result.Calibration.Practice}\"", Summary(result));
        Show("By class", ByClass(result));

        static void Show(string title, TextTable table)
        {
            Output.Line();
            Output.Line($"{title}:");
            Output.Table([.. table.Headers], table.Rows);
        }
    }

    /// <summary>One figure to a row.</summary>
    public static string Csv(ShadowResult result)
    {
        var rows = new List<string>
        {
            "\uFEFFpart,policy,class,figure,value,halfWidth",
            Row("calibration", "", "", "trusted", result.Calibration.Trusted ? 1 : 0),
        };
        foreach (var (id, c) in result.Observed.Classes)
        {
            (string, double?)[] figures =
                [("visits", c.Visits), ("visitMinutes", c.VisitMinutes), ("waitMinutes", c.WaitMinutes),
                    ("wait90Minutes", c.Wait90Minutes), ("withinTargetShare", c.WithinTargetShare), ("leftShare", c.LeftShare)];
            rows.AddRange(
                figures.Where(figure => figure.Item2 is not null).Select(figure => Row("observed", "", id, figure.Item1, figure.Item2)));
        }

        rows.AddRange(result.Policies.Select(each => Row("agreement", each.Key, "", "agreement", each.Value.Agreement)));
        rows.AddRange(result.Calibration.Classes.SelectMany(c => ClassRows("calibration", result.Calibration.Practice, c.Key, c.Value)));
        foreach (var (name, effect) in result.Effects())
        {
            rows.Add(Row("simulated", name, "", "cost", effect.Cost.Mean, effect.Cost.HalfWidth));
            rows.Add(Row("simulated", name, "", "costChange", effect.CostChange.Mean, effect.CostChange.HalfWidth));
            rows.AddRange(effect.Classes.SelectMany(c => ClassRows("simulated", name, c.Key, c.Value)));
        }

        return string.Join("\r\n", rows) + "\r\n";
    }

    private static IEnumerable<string> ClassRows(string part, string policy, string id, ClassEffect c)
    {
        (string Name, Estimate? Value)[] figures =
        [
            ("waitMinutes", c.WaitMinutes), ("waitChangeMinutes", c.WaitChangeMinutes), ("leftShare", c.LeftShare),
            ("leftShareChange", c.LeftShareChange), ("withinTargetShare", c.WithinTargetShare),
        ];
        return figures.Where(figure => figure.Value is not null)
            .Select(figure => Row(part, policy, id, figure.Name, figure.Value?.Mean, figure.Value?.HalfWidth));
    }

    private static string Row(string part, string policy, string id, string figure, double? value, double? halfWidth = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{part},{Cell(policy)},{Cell(id)},{figure},{value:0.######},{halfWidth:0.######}");

    // The apostrophe keeps a spreadsheet from running a class's id as a formula.
    private static string Cell(string text) =>
        $"\"{(text is ['=' or '+' or '-' or '@', ..] ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Percent(double? share) => share is null ? "–" : $"{100 * share:0.0}%";

    private static string Signed(Estimate change, double scale = 1) =>
        Math.Abs(scale * change.Mean) + (scale * change.HalfWidth) < 0.005 ? "none" : (change.Mean > 0 ? "+" : "") + change.Text(scale);
}
