using System.Text.Json;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class JournalProperties
{
    // Shares follow the census at the moment of planning, so only fixed staffing can be the same in every order.
    private static readonly Hospital.Policies.Sites.Site Fixed = SiteOf(RandomFeed.Unit.Replace("balancing", "fixed"));
    private static readonly Hospital.Policies.Sites.Site ThreeUnits =
        RandomFeed.SiteOf(RandomFeed.Units, RandomFeed.Unit.Replace("balancing", "fixed"));

    private static readonly JsonSerializerOptions Options = EngineJson.Configure(new JsonSerializerOptions());

    [Fact]
    public void Any_order_or_repetition_of_events_gives_the_same_state_and_advice() => Seeded.Check(1500, random =>
    {
        var events = RandomFeed.Draw(random, random.Next(1, 50));
        var jumbled = events.Concat(events.Where(_ => random.Chance(0.3))).ToArray();
        random.Shuffle(jumbled);

        var inOrder = new Scenario(Fixed, At("00:00")).When(events.OrderBy(each => each.At)).WaitUntil("09:00");
        var outOfOrder = new Scenario(Fixed, At("00:00")).When(jumbled).WaitUntil("09:00");

        Assert.Equal(State(inOrder.Unit), State(outOfOrder.Unit));
    });

    [Fact]
    public void So_it_does_in_every_unit_with_requests_and_a_restart_and_the_journal_passes_its_audit() => Seeded.Check(200, random =>
    {
        var events = RandomFeed.DrawWithRequests(random, random.Next(1, 70));
        var jumbled = events.Concat(events.Where(_ => random.Chance(0.3))).ToArray();
        random.Shuffle(jumbled);
        var restartAt = random.Next(jumbled.Length);

        var inOrder = new Scenario(ThreeUnits, At("00:00")).When(events.OrderBy(each => each.At)).WaitUntil("09:00");
        var outOfOrder = new Scenario(ThreeUnits, At("00:00")).When(jumbled[..restartAt]);
        var configuration = outOfOrder.Engine.Configuration!;
        outOfOrder.Restart(configuration).Restart(configuration).When(jumbled[restartAt..]).WaitUntil("09:00");

        Assert.All(RandomFeed.Units, unit => Assert.Equal(State(inOrder.Status(unit)), State(outOfOrder.Status(unit))));
        Assert.Empty(Audit.Run(outOfOrder.Journal).Differences);
    });

    [Fact]
    public void With_requests_everybody_is_where_a_clerk_would_have_them() => Seeded.Check(600, random =>
    {
        // The clerk knows nothing of ties, so each event has a second of its own.
        var events = RandomFeed.DrawWithRequests(random, random.Next(1, 70), needsChanges: 0)
            .Select((drawn, number) => drawn.WithTimes(time => time + Duration.FromSeconds(number)))
            .ToList();
        var clerk = new BedClerk(RandomFeed.Units);
        foreach (var next in Standing(events).OrderBy(each => each.At))
            clerk.Take(next);

        var live = new Scenario(ThreeUnits, At("09:00")).Deliver(events);
        var openInHistory = Replayer.StaysOf(ThreeUnits, events).Where(stay => stay.EndedAt is null);

        Assert.Equal(clerk.Register(), RandomFeed.Units.Select(live.Status).SelectMany(BedClerk.Lines).Order());
        Assert.Equal(
            live.Engine.Units.SelectMany(unit => unit.State.Patients.Select(patient => $"{unit.State.Unit.Id} {patient.Stay}")).Order(),
            openInHistory.Select(stay => $"{stay.Unit.Id} {stay.Patient.Stay}").Order());
    });

    [Fact]
    public void The_state_is_the_plain_fold_of_the_events_that_stand() => Seeded.Check(1500, random =>
    {
        var events = RandomFeed.Draw(random, random.Next(1, 50));
        var standing = Standing(events);
        var expected = Enumerable.Range(0, 6).Select(number => $"v{number}").Select(visit => StayRules.Fold(
            visit,
            [.. standing.Where(each => (each as VisitEvent)?.Visit == visit || (each as CensusTaken)?.PatientsByVisit.ContainsKey(visit) == true)],
            (after, before) => standing.OfType<CensusTaken>().Where(census => census.At > after && census.At < before)
                .Min(census => (Instant?)census.At)));

        var state = new Scenario(Fixed, At("09:00")).Deliver(events).Engine.FindUnit("ed")!.State;

        Assert.Equal(expected.OfType<Stay>(), state.Patients.Select(patient => patient.Stay).OrderBy(stay => stay.Visit));
    });

    private static List<UnitEvent> Standing(List<UnitEvent> events)
    {
        return events.FindAll(each => each is not Retraction && Stands(each));

        bool Stands(UnitEvent each) => !events.OfType<Retraction>().Any(retraction => retraction.Target == each.Id && Stands(retraction));
    }

    private static string Text<T>(T value) => JsonSerializer.Serialize(value, Options);

    private static string State(UnitStatus unit) => Text(new
    {
        unit.Waiting,
        unit.InBed,
        unit.Areas,
        unit.Flags,
        Advice = unit.Priority?.Queue.Select(p => new { p.Visit, p.Area, p.Bed, p.Reason.Code }) ?? [],
    });
}
