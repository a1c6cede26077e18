using Hospital.Policies.Sites;

namespace Hospital.Training.Practice;

/// <summary>Puts a fitted rule into words that a charge nurse could agree or argue with.</summary>
internal static class StaffRuleWords
{
    /// <summary>Below it, doubling a wait raises a class's odds by less than two fifths, and weights in minutes would mislead.</summary>
    private const double MinWaitPower = 0.5;

    /// <summary>A weight above it is as good as going first.</summary>
    private const double MaxWeightShown = 100;
    private const double MinWeightShown = 0.1;

    public static string Describe(StaffRule rule, Unit unit)
    {
        var strict = unit.Classes.Take(rule.StrictClasses).Select(patients => patients.Name).ToList();
        var others = Enumerable.Range(rule.StrictClasses, unit.Classes.Length - rule.StrictClasses).ToList();
        if (others.Count <= 1)
            return "Staff nearly always take the most urgent class first.";

        var first = strict.Count == 0 ? "" : $"Staff take {string.Join(" and then ", strict)} first. ";
        var among = strict.Count == 0 ? "Staff take" : "Of the rest they take";
        var last = others[^1];
        if (rule.WaitPower < MinWaitPower)
        {
            var odds = others.SkipLast(1).Select(patientClass => Times(patientClass, power: 1));
            return $"{first}{among} a class with little regard to its wait. Against {unit.Classes[last].Name}, the odds are {List(odds)}.";
        }

        var weights = others.SkipLast(1).Select(patientClass => Times(patientClass, rule.WaitPower));
        return $"{first}{among} the longest wait, where a minute counts 1 for {unit.Classes[last].Name}, {List(weights)}.";

        string Times(int patientClass, double power)
        {
            var weight = Math.Exp((rule.Preferences[patientClass] - rule.Preferences[last]) / power);
            return $"{Figure(weight)} for {unit.Classes[patientClass].Name}";
        }
    }

    private static string Figure(double weight) => weight switch
    {
        > MaxWeightShown => $"over {MaxWeightShown}",
        < MinWeightShown => $"under {MinWeightShown}",
        _ => $"{weight:0.#}",
    };

    private static string List(IEnumerable<string> items) => string.Join(", ", items.Reverse());
}
