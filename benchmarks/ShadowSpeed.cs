using Hospital.Reproduction.Departments;
using Hospital.Tests.Harness;

namespace Hospital.Benchmarks;

/// <summary>All of <c>shadow</c> in a process of its own, from a visit table to its report.</summary>
internal static class ShadowSpeed
{
    /// <summary>About 60,000 visits a year. Its beds bind, so every change of capacity is replayed too.</summary>
    private static readonly Department ShortOfBeds = new()
    {
        ArrivalsPerHour = 6.9,
        Beds = [24, 31, 34],
        TriageMinutes = 10,
        CleaningMinutes = 15,
        BoardingHours = 5,
        Order = new StaffOrder(Factor: 1.5, Lapses: 0.1),
    };

    public static IEnumerable<Figure> Measure()
    {
        var year = Run(weeks: 52);
        var decade = Run(weeks: 520);
        yield return new("Shadow of 60,000 visits", year.Seconds, "s", "budget", 15) { AtMost = 1 };
        yield return new("Its peak memory", year.Megabytes, "MB", "budget", 400) { AtMost = 1 };
        yield return new("Shadow of 600,000 visits", decade.Seconds, "s", "a tenth as many", year.Seconds) { AtMost = 12 };
    }

    private static CommandRun Run(int weeks)
    {
        using var folder = new Scratch();
        DepartmentTable.Write(ShortOfBeds with { Weeks = weeks }, folder["visits.csv"]);
        return CommandRun.Of(folder, "shadow", "visits.csv", "--report", "report.html");
    }
}
