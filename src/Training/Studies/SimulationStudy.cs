using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Network;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Studies;

/// <summary>Simulates a unit of a site under its policies, for the command and for code alike: first train, then run.</summary>
internal abstract class SimulationStudy(Site site, IReadOnlyList<Unit> units, RunContext context)
{
    /// <summary>Synthetic events start in this week.</summary>
    private static readonly LocalDate FirstMonday = new(2025, 1, 6);

    protected Instant StartOfFirstWeek => site.Zone.AtStartOfDay(FirstMonday).ToInstant();

    /// <summary>Sets up a study and hands it to its user, to whom a model that cannot be simulated is bad input.</summary>
    public static T Conduct<T>(Site site, Unit shown, SimulationSettings settings, Func<SimulationStudy, T> use) =>
        PolicyNotApplicableException.AsInvalidInput($"unit {shown.Id} cannot be simulated", () => use(Create(site, shown, settings)));

    /// <returns>For each unit that is run.</returns>
    public List<UnitPolicies> Train(Action<double> progress, Action<string> note)
    {
        var reporting = context with { Progress = progress, Note = note };
        var pairs = units.Select((unit, index) => PolicyPair.Train(site, unit, reporting.WithProgressStep(index, units.Count)));
        return [.. pairs.Select(pair => new UnitPolicies((IPriorityPolicy)pair.Priority.Rule, (IStaffingPolicy)pair.Staffing.Rule))];
    }

    public abstract SimulationReport Run(IReadOnlyList<UnitPolicies> policies, Action<double> progress);

    /// <summary>One run as synthetic events, in order of time.</summary>
    public abstract List<UnitEvent> DrawEvents(IReadOnlyList<UnitPolicies> policies);

    protected static List<UnitEvent> WithRosters(List<UnitEvent> events, IEnumerable<Unit> staffed, Instant start, double hours)
    {
        events.AddRange(staffed.SelectMany(unit => SimulatedFeed.Rosters(unit, start, start + Duration.FromHours(hours))));
        Replayer.Sort(events);
        return events;
    }

    private static SimulationStudy Create(Site site, Unit shown, SimulationSettings settings)
    {
        if (!site.IsConnected(shown))
            return new LoneUnitStudy(site, shown, model: shown, settings);
        if (settings.RealInputs is not null)
            return new LoneUnitStudy(site, shown, StandAloneModel.Of(site, shown), settings);

        return new NetworkStudy(site, shown, settings);
    }
}
