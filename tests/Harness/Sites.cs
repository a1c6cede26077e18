namespace Hospital.Tests.Harness;

internal static class Sites
{
    /// <summary>
    /// Two classes that cost alike. With the usual stays the second is much the quicker, so any good policy takes it first.
    /// </summary>
    public static string SlowAndQuick(double slowHours = 2, double slowPerHour = 1, double quickHours = 0.5, double quickPerHour = 2.5) =>
        FormattableString.Invariant($$$"""
            'beds': 4, 'classes': [
              {'id': 'slow', 'cost': {'waiting': 1}, 'arrivalsPerHour': {{{slowPerHour}}},
               'stay': {'distribution': 'exponential', 'meanHours': {{{slowHours}}}}},
              {'id': 'quick', 'cost': {'waiting': 1}, 'arrivalsPerHour': {{{quickPerHour}}},
               'stay': {'distribution': 'exponential', 'meanHours': {{{quickHours}}}}}]
            """);
}
