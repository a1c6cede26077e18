namespace Hospital.Tests.Training;

/// <summary>Units in which the cheapest policy is not a safe one.</summary>
internal static class GateUnits
{
    private const string HalfHour = "'stay': {'distribution': 'exponential', 'meanHours': 0.5}";

    /// <summary>
    /// Two beds, and a cheap class with a limit. At 1.4 an hour of each it waits 44 minutes if it goes last, 29 in order of arrival,
    /// and 13 if it goes first.
    /// </summary>
    public static string BookedWithLimit(double limitMinutes, double walkIns = 1.4, double booked = 1.4) =>
        FormattableString.Invariant($$"""
        'beds': 2, 'classes': [
          {'id': 'walk-in', 'cost': {'waiting': 5}, 'arrivalsPerHour': {{walkIns}}, {{HalfHour}}},
          {'id': 'booked', 'cost': {'waiting': 1}, 'meanWaitLimitMinutes': {{limitMinutes}}, 'arrivalsPerHour': {{booked}}, {{HalfHour}}}]
        """);

    /// <summary>It pays to move a nurse from the protected class's area to the other.</summary>
    public static string QuietStrokeBay(string strokeSettings = "") => $$"""
        'shifts': ['06:00', '18:00'],
        'areas': [{'id': 'bay', 'nurses': 3, 'classes': ['stroke']}, {'id': 'hall', 'nurses': 3, 'classes': ['sprain']}],
        'classes': [
          {'id': 'stroke', 'protected': true, {{strokeSettings}} 'cost': {'waiting': 1}, 'arrivalsPerHour': 1.6, {{HalfHour}}},
          {'id': 'sprain', 'cost': {'waiting': 1}, 'arrivalsPerHour': 5.4, {{HalfHour}}}]
        """;
}
