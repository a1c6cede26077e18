using Hospital.DecisionEngine.Events;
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

    /// <summary>The site's first unit, most urgent first unless told otherwise.</summary>
    public static List<UnitEvent> Draw(Site site, double days, int seed = 1, IPriorityPolicy? priority = null, Instant? from = null) =>
        SimulatedFeed.Draw(
            new Experiment(site.Units[0], 24 * days, 0, 1, new RunContext(seed)),
            priority ?? new AcuityPolicy(),
            new FixedStaffingPolicy(),
            from ?? Start);
}
