using System.Reflection;
using System.Text.Json;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Packing;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

/// <summary>A packed history is held against plain objects in a list and an <see cref="EventIndex"/>.</summary>
public sealed class PackedHistoryProperties
{
    private static readonly string[] Units = ["ed", "icu"];
    // Its feed is never silent, since only a worker marks advice as stale.
    private static readonly Site TwoUnits = RandomFeed.SiteOf(Units, site: "'silentAfterMinutes': 1000000,");

    [Fact]
    public void It_gives_back_the_first_event_of_each_id_in_the_order_in_which_they_happened() => Seeded.Check(300, random =>
    {
        var feed = DrawFeed(random, random.Next(1, 80));

        Assert.Equal(Plain(feed).Select(Describe), Pack(feed).Select(Describe));
    });

    [Fact]
    public void So_does_one_that_fills_many_chunks()
    {
        var feed = DrawFeed(new Random(1), count: 10_000);

        Assert.Equal(Plain(feed).Select(Describe), Pack(feed).Select(Describe));
    }

    [Fact]
    public void Its_index_finds_what_has_been_played_and_nothing_later() => Seeded.Check(200, random =>
    {
        var feed = DrawFeed(random, random.Next(1, 80));
        var events = Plain(feed);
        var packed = new PackedEventIndex(Pack(feed).Packed);
        var plain = new EventIndex();
        foreach (var played in events.Take(random.Next(events.Count + 1)))
        {
            packed.Add(played);
            plain.Add(played);
        }

        foreach (var key in events.SelectMany(EventKey.Of))
            Assert.Equal(plain.About(key).Select(Describe), packed.About(key).Select(Describe));

        foreach (var unitEvent in events)
        {
            var from = random.Pick(events).At;
            Assert.Equal(Describe(plain.Find(unitEvent.Id)), Describe(packed.Find(unitEvent.Id)));
            Assert.Equal(plain.Visits(unitEvent.Unit!, from, unitEvent.At), packed.Visits(unitEvent.Unit!, from, unitEvent.At));
            Assert.Equal(plain.Censuses(unitEvent.Unit!, from, unitEvent.At), packed.Censuses(unitEvent.Unit!, from, unitEvent.At));
        }
    });

    [Fact]
    public void It_has_the_same_stays_in_the_same_order() => Seeded.Check(300, random =>
    {
        var feed = DrawFeed(random, random.Next(1, 80));
        var events = Plain(feed);
        var plain = new EventIndex();
        events.ForEach(unitEvent => plain.Add(unitEvent));
        var visits = events.SelectMany(EventKey.Of).Where(key => key.Kind == EventKeyKind.Visit).Distinct();
        var expected = PastStays.Fold(TwoUnits, plain, visits).ToList();

        var stays = Replayer.StaysOf(TwoUnits, Pack(feed));

        Assert.Equal(expected.Select(Describe), stays.Select(Describe));
        Assert.Equal(expected.Select(Describe), Replayer.StaysOf(TwoUnits, events).Select(Describe));
        Assert.Equal(expected.Where(stay => stay.Unit.Id == "icu").Select(Describe), stays.In(TwoUnits.Units[1]).Select(Describe));
    });

    [Fact]
    public void Its_replay_makes_the_decisions_of_an_engine_with_a_journal() => Seeded.Check(300, random =>
    {
        var feed = DrawFeed(random, random.Next(1, 80));
        var events = Plain(feed);
        var live = new Scenario(TwoUnits, events[0].At).When(events);
        var packed = Pack(feed);
        var replayed = new List<Decision>();

        var replayer = new Replayer(live.Engine.Configuration!, replayed.Add, packed.Packed);
        foreach (var unitEvent in packed)
            replayer.Play(unitEvent);

        Assert.Equal(live.Decisions.Select(WithoutEpoch), replayed.Select(WithoutEpoch));
    });

    [Fact]
    public void Every_property_of_every_visit_event_is_kept()
    {
        foreach (var type in typeof(VisitEvent).Assembly.GetTypes().Where(type => type.IsSealed && type.IsSubclassOf(typeof(VisitEvent))))
        {
            var properties = type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
            var original = (UnitEvent)Activator.CreateInstance(type)!;
            foreach (var property in properties)
                property.SetValue(original, SampleOf(property));

            var unpacked = Pack([original])[0];

            Assert.IsType(type, unpacked);
            Assert.All(properties, property => Assert.Equal(property.GetValue(original), property.GetValue(unpacked)));
        }
    }

    [Theory]
    [InlineData("0001-01-01T00:00:00.000000001Z")]
    [InlineData("1969-12-31T23:59:59.999999999Z")]
    [InlineData("9999-12-31T23:59:59.999999999Z")]
    public void A_time_is_kept_to_the_nanosecond(string time) => Assert.Equal(At(time), PackedInstant.Of(At(time)).Unpack());

    [Fact]
    public void A_text_is_kept_whatever_is_in_it()
    {
        string[] texts = ["", "v1", "ÿ", "病床", "\ud83d", "\0", new('x', 100_000)];
        var packed = new PackedTexts();

        var numbers = Array.ConvertAll(texts, packed.Add);

        Assert.Equal(texts, numbers.Select(number => packed[number]));
    }

    private static object SampleOf(PropertyInfo property)
    {
        if (property.PropertyType == typeof(IReadOnlyList<string>))
            return new[] { property.Name };

        return property.PropertyType == typeof(string) ? property.Name : At("08:00").PlusNanoseconds(123);
    }

    private static List<UnitEvent> Plain(List<UnitEvent> feed)
    {
        var events = feed.DistinctBy(unitEvent => unitEvent.Id).ToList();
        Replayer.Sort(events);
        return events;
    }

    private static PackedEventList Pack(List<UnitEvent> feed)
    {
        var packed = new PackedEvents();
        feed.ForEach(unitEvent => packed.Add(unitEvent));
        return PackedEventList.Sorted(packed);
    }

    /// <summary>An unruly feed over two units. Its ids repeat, and some begin with a visit's id, be it their own or another's.</summary>
    private static List<UnitEvent> DrawFeed(Random random, int count)
    {
        var feed = random.Chance(0.5) ? RandomFeed.Draw(random, count) : RandomFeed.DrawWithRequests(random, count);
        return feed.ConvertAll(Vary);

        UnitEvent Vary(UnitEvent drawn)
        {
            var json = JsonSerializer.SerializeToNode(drawn, EngineJson.Contract.UnitEvent)!;
            json["id"] = DrawId();
            json["unit"] = random.Pick(Units);
            if (drawn is Retraction)
                json["target"] = DrawId();

            return json.Deserialize(EngineJson.Contract.UnitEvent)!;
        }

        string DrawId() => random.Pick("e", "é", "v0/", "v1/", "v2/") + random.Next(1 + (count / 3));
    }

    private static string Describe(UnitEvent? unitEvent) => unitEvent is null ? "none" : ToJson(unitEvent);

    private static string Describe(PastStay stay) =>
        $"{stay.Unit.Id} {stay.Patient.Stay} {stay.EndedAt} {stay.LeftUnseen} {stay.TriagedAt} {stay.PresentFrom}";

    // A decision's id holds the epoch of the worker that made it.
    private static string WithoutEpoch(Decision decision)
    {
        var json = JsonSerializer.SerializeToNode(decision, EngineJson.Contract.Decision)!.AsObject();
        json.Remove("id");
        return json.ToJsonString();
    }
}
