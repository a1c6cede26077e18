using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Catalogue;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Demo;

/// <summary>A template as a synthetic hospital, and what its feed would send. Its staff keep to today's practice.</summary>
internal sealed class DemoHospital
{
    /// <summary>Longer than <see cref="Warmup"/>, so that no event of the feed is too old to be taken.</summary>
    private const int LateDays = 90;

    /// <summary>An hour before the evening's shift change, when the emergency department is at its busiest.</summary>
    private static readonly LocalTime StartTime = new(18, 0);

    /// <summary>How long staff take to act, which is how long advice to admit stays on the board.</summary>
    private static readonly Duration StaffLag = Duration.FromMinutes(8);

    /// <summary>Long enough for the longest stays to fill their unit.</summary>
    private static readonly Duration Warmup = Duration.FromDays(80);

    /// <summary>Visits that ended longer than this before the start are left out of the feed. It is enough for forecasts.</summary>
    private static readonly Duration History = Duration.FromDays(18);

    /// <summary>So are older rosters and changes of beds.</summary>
    private static readonly Duration RecentPast = Duration.FromHours(12);

    /// <summary>A roster is sent ahead of its shift, so that the board can show the coming plan by name.</summary>
    private static readonly Duration RosterNotice = Duration.FromMinutes(55);

    /// <param name="template">One unit, or several that are all connected.</param>
    /// <param name="day">When it starts.</param>
    public DemoHospital(Site template, LocalDate day)
    {
        Site = Renamed(template).WithPolicy(PolicyKind.Staffing, PolicyCatalogue.Auto);

        // A race may keep today's practice, which would hold no bed. So a unit that may hold beds keeps its policy.
        foreach (var unit in template.Units.Where(unit => !unit.AllowsHoldsOrOverflow))
            Site = Site.WithPolicy(PolicyKind.Priority, PolicyCatalogue.Auto, unit.Id);

        Start = Site.Zone.AtLeniently(day + StartTime).ToInstant();
    }

    public Site Site { get; }

    /// <summary>The unit that is trained first, and whose decisions the terminal tells.</summary>
    public Unit MainUnit => Site.Units[0];

    public Instant Start { get; }

    /// <summary>What came before it is only history, and need not be sent an event at a time.</summary>
    public Instant RecentPastStart => Start - RecentPast;

    /// <summary>The units whose policy is trained before the engine starts, which takes some seconds.</summary>
    public IEnumerable<Unit> UnitsTrainedAtStart =>
        Site.Units.Where(unit => PolicyCatalogue.Find(unit.Choice(PolicyKind.Priority).Name) is { Trained: true });

    /// <summary>In order: some weeks of history, and then all up to the end.</summary>
    public List<UnitEvent> Feed(Instant end, RunContext context)
    {
        var events = SimulatedEvents(end, context.WithDerivedSeed(0));
        events.AddRange(Site.Units.SelectMany(unit => SimulatedFeed.Rosters(unit, Start - RecentPast, end)).Select(SentAhead));
        Replayer.Sort(events);
        return events.FindAll(unitEvent => unitEvent.At <= end);
    }

    private static Site Renamed(Site template)
    {
        var file = SiteEdits.Parse(template);
        file["site"] = "synthetic-demo";
        file["lateDays"] = LateDays;

        // Before the history, the feed tells only of those who stayed on. A fit of those weeks would halve the arrivals.
        file["training"] = new JsonObject { ["windowDays"] = History.Days - 1 };
        return SiteReader.Read(file.ToJsonString(), "the demo's site file");
    }

    private static ShiftChange SentAhead(ShiftChange shift) =>
        new() { Id = shift.Id, At = shift.At - RosterNotice, Unit = shift.Unit, Roster = shift.Roster };

    private List<UnitEvent> SimulatedEvents(Instant end, RunContext context)
    {
        var from = Start - Warmup;

        // The run is drawn past the end, so that it does not depend on where that is.
        var hours = (end - from).TotalHours + 1;
        var network = UnitNetwork.Around(Site, MainUnit);
        var experiment = new NetworkExperiment(network, hours, WarmupHours: 0, Runs: 1, context);
        var events = NetworkFeed.Draw(experiment, UnitPolicies.TodaysPractice(network), from, StaffLag);

        var visits = events.OfType<VisitEvent>().GroupBy(visitEvent => visitEvent.Visit);
        var recentVisits = visits.Where(visit => !visit.Any(IsEarlyDeparture)).SelectMany(visit => visit);
        var bedCounts = events.OfType<CapacityChange>().GroupBy(change => (change.Unit, change.Area));
        return [.. recentVisits, .. bedCounts.SelectMany(InForceOrRecent)];
    }

    private IEnumerable<CapacityChange> InForceOrRecent(IEnumerable<CapacityChange> ofOneArea)
    {
        var early = ofOneArea.Count(change => change.At < Start - RecentPast);
        return ofOneArea.Skip(early - 1);
    }

    private bool IsEarlyDeparture(VisitEvent visitEvent) => visitEvent is Discharge or LeftUnseen && visitEvent.At < Start - History;
}
