using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.WaitLimit;

namespace Hospital.Reproduction;

/// <summary>Girard, Green, Lewis and Xie.</summary>
internal static class WaitLimitPaper
{
    private const double Leaving = 0.1;

    /// <summary>The paper bounds class 1's head count, and its class 2 leaves from a bed too.</summary>
    public static Unit TwoClasses(double[] arrivals, double[] discharges, double headCount, int beds = 1, bool preemptive = true) =>
        Cases.Read(new
        {
            id = "ed",
            beds,
            preemptive,
            classes = new object[]
            {
                new
                {
                    id = "1", arrivalsPerHour = arrivals[0], stay = Cases.Exponential(discharges[0]), cost = new { },
                    meanWaitLimitMinutes = 60 * ((headCount / arrivals[0]) - (1 / discharges[0])),
                },
                new
                {
                    id = "2", arrivalsPerHour = arrivals[1], stay = Cases.Exponential(discharges[1] + Leaving),
                    patience = Cases.Exponential(Leaving), cost = new { waiting = 1, inBed = 1 },
                },
            },
        });

    /// <summary>The optimum; then the excess over it of the three families, and of class 1 always first.</summary>
    public static (double Optimum, double[] Excess) Gaps(Unit unit)
    {
        var exact = ConstrainedModel.Of(unit)!;
        var rules = Enum.GetValues<ThresholdBasis>()
            .Select(on => unit.Train<ThresholdPolicy>(new PolicyChoice("threshold") { On = on }))
            .ToList();
        var optimum = exact.Optimum();
        return (optimum, [.. rules.Append(rules[0] with { Level = 0 }).Select(rule => (exact.Evaluate(rule).Cost / optimum) - 1)]);
    }

    public static void Write(Page page)
    {
        (string Name, Unit Unit, string Paper)[] sets =
        [
            ("Set 1, V = 0.2783", TwoClasses([0.2, 0.1], [1, 1], 0.2783), ""),
            ("Set 2, V = 0.9576", TwoClasses([0.4, 0.5], [1, 2], 0.9576), "0.2–0.9, 0.2–6.0, 0.2–1.0, 54–67"),
            ("λ = (0.1, 0.7), V = 0.3488", TwoClasses([0.1, 0.7], [1, 1], 0.3488), ""),
            ("Set 2 on 4 beds, V = 1.85", TwoClasses([1.6, 2], [1, 2], 1.85, beds: 4), ""),
            ("The same, no preemption", TwoClasses([1.6, 2], [1, 2], 1.85, beds: 4, preemptive: false), ""),
        ];
        page.Table(
            "wait-limit",
            ["Case", "Optimum", "`urgent`", "`other`", "`total`", "Class 1 first", "The paper's four ranges, %"],
            sets.Select(set =>
            {
                var (optimum, excess) = Gaps(set.Unit);
                return (string[])[set.Name, $"{optimum:F4}", .. excess.Select(gap => $"{Math.Max(0, 100 * gap):F2}%"), set.Paper];
            }));
    }
}
