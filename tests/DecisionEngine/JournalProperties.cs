using System.Text.Json;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class JournalProperties
{
    // Shares follow the census at the moment of planning, so only fixed staffing can be the same in every order.
    private static readonly Hospital.Policies.Sites.Site Fixed = SiteOf(RandomFeed.Unit.Replace("balancing", "fixed"));
    private static readonly JsonSerializerOptions Options = EngineJson.Configure(new JsonSerializerOptions());

    [Fact]
    public void Any_order_or_repetition_of_events_gives_the_same_state_and_advice() => Seeded.Check(1500, random =>
    {
        var events = RandomFeed.Draw(random, random.Next(1, 50));
        var jumbled = events.Concat(events.Where(_ => random.Chance(0.3))).ToArray();
        random.Shuffle(jumbled);

        var inOrder = new Scenario(Fixed, At("00:00")).When(events.OrderBy(each => each.At)).WaitUntil("09:00");
        var outOfOrder = new Scenario(Fixed, At("00:00")).When(jumbled).WaitUntil("09:00");

        Assert.Equal(State(inOrder), State(outOfOrder));
    });

    [Fact]
    public void The_state_is_the_plain_fold_of_the_events_that_stand() => Seeded.Check(1500, random =>
    {
        var events = RandomFeed.Draw(random, random.Next(1, 50));
        var standing = events.Where(each => each is not Retraction && Stands(each)).ToList();
        var expected = Enumerable.Range(0, 6).Select(number => $"v{number}").Select(visit => StayRules.Fold(
            visit,
            [.. standing.Where(each => (each as VisitEvent)?.Visit == visit || (each as CensusTaken)?.PatientsByVisit.ContainsKey(visit) == true)],
            (after, before) => standing.OfType<CensusTaken>().Where(census => census.At > after && census.At < before)
                .Min(census => (Instant?)census.At)));

        var state = new Scenario(Fixed, At("09:00")).Deliver(events).Engine.FindUnit("ed")!.State;

        Assert.Equal(expected.OfType<Stay>(), state.Patients.Select(patient => patient.Stay).OrderBy(stay => stay.Visit));

        bool Stands(UnitEvent each) => !events.OfType<Retraction>().Any(retraction => retraction.Target == each.Id && Stands(retraction));
    });

    private static string Text<T>(T value) => JsonSerializer.Serialize(value, Options);

    private static string State(Scenario scenario) => scenario.Unit is var unit
        ? Text(new
        {
            unit.Waiting,
            unit.InBed,
            unit.Areas,
            unit.Flags,
            Advice = unit.Priority?.Queue.Select(p => new { p.Visit, p.Area, p.Bed, p.Reason.Code }) ?? [],
        })
        : "";
}
