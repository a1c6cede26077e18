using Hospital.Training.Bottlenecks;

namespace Hospital.Reproduction.Departments;

/// <summary>Measures shadow evaluation on many random departments: its errors, and how often its intervals hold the truth.</summary>
internal static class DepartmentStudy
{
    /// <summary>The method's constants were chosen on lower seeds.</summary>
    private const int FirstSeed = 1001;
    private const int Departments = 100;

    private const double PromisedError = 0.15;

    public static void Write(Page page)
    {
        var outcomes = Enumerable.Range(FirstSeed, Departments).AsParallel().AsOrdered().Select(Try).ToList();
        var byLack = outcomes.GroupBy(outcome => outcome.Lack).OrderBy(group => group.Key, StringComparer.Ordinal).ToList();

        page.Table(
            "bottlenecks",
            ["Really lacking", "Departments", "Trusted", "Called `beds`", "`mixed`", "`other`", "`none`"],
            byLack.Select(group => BottleneckRow(group.Key, [.. group])));

        var trusted = outcomes.FindAll(outcome => outcome.Trusted);
        var orders = byLack.Select(group => ErrorRow(
            $"Another order: levels 3 to 5, {group.Key.ToLowerInvariant()} lacking",
            trusted.Intersect(group).SelectMany(outcome => outcome.Orders)));
        page.Table(
            "errors",
            ["Question", "Predictions", "Mean error", "Worst", "Within 15%", "Cover of the level", "Cover of the change"],
            [
                .. orders,
                ErrorRow("Another order: levels 3 to 5, all", trusted.SelectMany(outcome => outcome.Orders)),
                ErrorRow("Another order: levels 1 and 2", trusted.SelectMany(outcome => outcome.Protected)),
                ErrorRow("Another order: the cost", trusted.SelectMany(outcome => outcome.Costs)),
                ErrorRow("Beds, boarding or turnover", trusted.SelectMany(outcome => outcome.Changes)),
            ]);
    }

    private static Outcome Try(int seed)
    {
        var trial = new DepartmentTrial(RandomDepartment.Draw(seed));
        var lack = (trial.Department.BedsBind, trial.Department.DoctorsBind) switch
        {
            (true, true) => "Both",
            (true, false) => "Beds",
            _ => "Doctors",
        };
        return new Outcome(lack, trial.Result.Calibration.Trusted, trial.Result.Bottleneck.Kind)
        {
            Orders = trial.Orders(),
            Protected = trial.ProtectedUnderOrders(),
            Costs = trial.Costs(),
            Changes = trial.Changes(),
        };
    }

    private static string[] BottleneckRow(string lack, List<Outcome> outcomes)
    {
        BottleneckKind[] kinds = [BottleneckKind.Beds, BottleneckKind.Mixed, BottleneckKind.Other, BottleneckKind.None];
        var called = kinds.Select(kind => $"{outcomes.Count(outcome => outcome.Kind == kind)}");
        return [lack, $"{outcomes.Count}", $"{outcomes.Count(outcome => outcome.Trusted)}", .. called];
    }

    private static string[] ErrorRow(string question, IEnumerable<Prediction> predictions)
    {
        var all = predictions.ToList();
        return
        [
            question,
            $"{all.Count}",
            $"{100 * all.Average(prediction => prediction.RelativeError):0.0}%",
            $"{100 * all.Max(prediction => prediction.RelativeError):0}%",
            Share(prediction => prediction.RelativeError <= PromisedError),
            Share(prediction => prediction.CoversLevel),
            Share(prediction => prediction.CoversChange),
        ];

        string Share(Func<Prediction, bool> holds) => $"{100.0 * all.Count(holds) / all.Count:0.0}%";
    }

    private sealed record Outcome(string Lack, bool Trusted, BottleneckKind Kind)
    {
        public required List<Prediction> Orders { get; init; }

        public required List<Prediction> Protected { get; init; }

        public required List<Prediction> Costs { get; init; }

        public required List<Prediction> Changes { get; init; }
    }
}
