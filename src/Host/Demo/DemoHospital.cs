using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Resources;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>The three templates as one synthetic hospital, and what its feed would send. Its staff keep to today's practice.</summary>
internal sealed class DemoHospital
{
    /// <summary>How long staff take to act, which is how long advice to admit stays on the board.</summary>
    private static readonly Duration Lag = Duration.FromMinutes(8);

    /// <summary>Long enough for the longest stays to fill their unit.</summary>
    private static readonly Duration Warmup = Duration.FromDays(80);

    public DemoHospital(LocalDate day)
    {
        var sites = SiteTemplates.Names.Select(name => SiteReader.Read(SiteTemplates.Read(name), name)).ToList();
        var file = new JsonObject
        {
            ["site"] = "synthetic-demo",
            ["timeZone"] = sites[0].Zone.Id,
            ["lateDays"] = 90,
            ["units"] = new JsonArray([.. sites.Select(site => SiteEdits.Parse(site)["units"]![0]!.DeepClone())]),
        };
        Site = SiteReader.Read(file.ToJsonString(), "the demo's site file")
            .WithPolicy(PolicyKind.Priority, PolicyCatalogue.Auto).WithPolicy(PolicyKind.Staffing, PolicyCatalogue.Auto);
        Start = Site.Zone.AtLeniently(day + new LocalTime(18, 0)).ToInstant();
    }

    public Site Site { get; }

    /// <summary>An hour before the evening's shift change, when the emergency department is at its busiest.</summary>
    public Instant Start { get; }

    /// <summary>In order: the events of those who are present at the start, and then all up to the end.</summary>
    public List<UnitEvent> Feed(Instant end, RunContext bench)
    {
        var from = Start - Warmup;
        var events = new List<UnitEvent>();
        foreach (var (index, unit) in Site.Units.Index())
        {
            // The run is drawn past the end, so that it does not depend on where that is.
            var experiment = new Experiment(unit, (end - from).TotalHours + 1, 0, 1, bench.Fresh(index));
            var visits = SimulatedFeed.Draw(experiment, new AcuityPolicy(), new FixedStaffingPolicy(), from, Lag).Cast<VisitEvent>();
            events.AddRange(visits.GroupBy(each => each.Visit)
                .Where(stay => !stay.Any(each => each is Discharge or LeftUnseen && each.At < Start - Duration.FromHours(12)))
                .SelectMany(stay => stay));
            events.AddRange(SimulatedFeed.Rosters(unit, Start - Duration.FromHours(12), end).Select(Early));
        }

        Replayer.Sort(events);
        return events.FindAll(each => each.At <= end);
    }

    /// <summary>A roster is sent ahead of its shift, so that the board can show the coming plan by name.</summary>
    private static ShiftChange Early(ShiftChange shift) =>
        new() { Id = shift.Id, At = shift.At - Duration.FromMinutes(55), Unit = shift.Unit, Roster = shift.Roster };
}
