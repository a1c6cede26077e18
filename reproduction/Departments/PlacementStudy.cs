namespace Hospital.Reproduction.Departments;

/// <summary>Measures how well a history judges holds and overflow, on random departments.</summary>
internal static class PlacementStudy
{
    /// <summary>The method's constants were chosen on lower seeds.</summary>
    private const int FirstSeed = 1001;
    private const int Departments = 50;

    private const int ProtectedLevels = 2;

    /// <summary>Staff with a fast track never overflow into it, or do so at once, or after an hour.</summary>
    private static readonly double[] OverflowHabits = [double.PositiveInfinity, 0, 1];

    public static void Write(Page page)
    {
        var outcomes = Enumerable.Range(FirstSeed, Departments).AsParallel().AsOrdered().Select(Try).ToList();
        var byKind = outcomes.GroupBy(outcome => outcome.Kind).OrderBy(group => group.Key, StringComparer.Ordinal);
        page.Table(
            "holds-judged",
            ["Really lacking", "Departments", "Judged"],
            byKind.Select(group => new[] { group.Key, $"{group.Count()}", $"{group.Count(outcome => outcome.Waits.Count > 0)}" }));

        var judged = outcomes.SelectMany(outcome => outcome.Waits).ToList();
        page.Table(
            "holds-errors",
            ["Change in", "Predictions", "Mean size", "Mean error", "Bias", "Worst error", "Cover"],
            [
                Row("The wait of levels 1 and 2, minutes", judged.SelectMany(waits => waits.Take(ProtectedLevels))),
                Row("The wait of levels 3 to 5, minutes", judged.SelectMany(waits => waits.Skip(ProtectedLevels))),
                Row("The cost an hour", outcomes.SelectMany(outcome => outcome.Costs)),
            ]);
    }

    private static Outcome Try(int seed)
    {
        var department = RandomDepartment.Draw(seed) with { OverflowAfterHours = OverflowHabits[seed % OverflowHabits.Length] };
        if (!department.DoctorsBind && seed % 10 == 0)
            department = department with { HeldBeds = 1 };

        var trial = new HoldsTrial(department);
        int[] heldBeds = trial.Trial.Placements.Obstacle is null ? [1, 2] : [];
        var predictions = Array.ConvertAll(heldBeds, trial.Predict);
        return new Outcome(KindOf(department), [.. predictions.Select(made => made.Waits)], [.. predictions.Select(made => made.Cost)]);
    }

    private static string KindOf(Department department)
    {
        if (department.DoctorsBind)
            return department.BedsBind ? "Both" : "Doctors";

        return department.HeldBeds > 0 ? "Beds, and staff keep one free already" : "Beds";
    }

    private static string[] Row(string figure, IEnumerable<Prediction> predictions)
    {
        var all = predictions.ToList();
        var errors = all.ConvertAll(prediction => prediction.Change.Mean - prediction.TrueChange);
        return
        [
            figure,
            $"{all.Count}",
            $"{all.Average(prediction => Math.Abs(prediction.TrueChange)):0.0}",
            $"{errors.Average(Math.Abs):0.0}",
            $"{errors.Average():+0.0;-0.0;0.0}",
            $"{errors.Max(Math.Abs):0.0}",
            $"{100.0 * all.Count(prediction => prediction.CoversChange) / all.Count:0}%",
        ];
    }

    /// <param name="Kind">What the department lacks.</param>
    /// <param name="Waits">For each number of held beds, by level; none if the history was refused.</param>
    /// <param name="Costs">For each number of held beds.</param>
    private sealed record Outcome(string Kind, List<List<Prediction>> Waits, List<Prediction> Costs);
}
