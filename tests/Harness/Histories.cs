using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>Synthetic histories, whose truth is known.</summary>
internal static class Histories
{
    public static readonly Instant Start = Instant.FromUtc(2025, 1, 6, 0, 0);

    /// <summary>When each stay of a history began to board, by arrival.</summary>
    public static IEnumerable<Instant?> BoardingStarts(History history) =>
        Replayer.StaysOf(history.Site, history.Events).OrderBy(stay => stay.ArrivedAt).Select(stay => stay.BoardedSince);

    /// <summary>The site's first unit, most urgent first unless told otherwise.</summary>
    public static List<UnitEvent> Draw(Site site, double days, int seed = 1, IPriorityPolicy? priority = null, Instant? from = null) =>
        SimulatedFeed.Draw(
            new Experiment(site.Units[0], 24 * days, 0, 1, new RunContext(seed)),
            priority ?? new AcuityPolicy(),
            new FixedStaffingPolicy(),
            from ?? Start);

    /// <summary>
    /// Patients of the classes "slow" and "quick", most of whom come by day, and whose waits have nothing to do with each other.
    /// </summary>
    /// <param name="days">How long it lasts.</param>
    /// <param name="waitHours">For the hour of the day at which a patient comes.</param>
    public static List<UnitEvent> WithoutQueue(int days, Func<double, Random, double> waitHours)
    {
        const double PeakPerHour = 6;

        var random = new Random(1);
        var events = new List<UnitEvent>();
        for (var hour = 0.0; hour < 24 * days; hour -= Math.Log(1 - random.NextDouble()) / PeakPerHour)
        {
            if (2 * random.NextDouble() > 1 - (0.8 * Math.Cos(Math.PI * hour / 12)))
                continue;

            var visit = $"v{events.Count}";
            var isSlow = random.Next(3) == 0;
            var cameAt = Start + Duration.FromHours(hour);
            var seenAt = cameAt + Duration.FromHours(waitHours(hour % 24, random));
            var goneAt = seenAt + Duration.FromHours((isSlow ? 4 : 1) * random.NextDouble());
            events.Add(new Arrival { Id = $"{visit}-in", At = cameAt, Unit = "ed", Visit = visit, Class = isSlow ? "slow" : "quick" });
            events.Add(new Admission { Id = $"{visit}-bed", At = seenAt, Unit = "ed", Visit = visit });
            events.Add(new Discharge { Id = $"{visit}-out", At = goneAt, Unit = "ed", Visit = visit });
        }

        Replayer.Sort(events);
        return events;
    }
}
