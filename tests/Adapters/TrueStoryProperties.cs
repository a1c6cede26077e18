using Hospital.DecisionEngine.Replay;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Adapters;

/// <summary>However a true story is told, and in whatever order it is delivered, it ends with the true census, stays and needs.</summary>
public sealed class TrueStoryProperties
{
    private const int Stories = 300;

    private static readonly string[] Ids = ["a", "b", "c"];

    [Fact]
    public void In_HL7() =>
        Seeded.Check(Stories, random => Check(random, visit => new AdtTeller(visit, random).Tell(), Hl7BedName));

    [Fact]
    public void In_FHIR() =>
        Seeded.Check(Stories, random => Check(random, visit => new EncounterTeller(visit, random).Tell(), FhirBedName));

    private static string Hl7BedName(TruePlace place) => place.Unit == "ed" ? place.Hl7[3..].Replace('^', '-') : "";

    private static string FhirBedName(TruePlace place) => place.Unit == "ed" ? place.Fhir : "";

    private static void Check(Random random, Func<TrueVisit, List<string>> tell, Func<TruePlace, string> bedName)
    {
        var visits = Array.ConvertAll(Ids, id => TrueVisit.Draw(id, random));
        var messages = visits.SelectMany(tell).ToList();
        string[] delivered = [.. messages, .. messages.Where(_ => random.Chance(0.2))];
        random.Shuffle(delivered);

        var live = ToldFeed.Live(delivered, ToldFeed.SiteWithNeeds);

        var stays = string.Join("; ", visits.SelectMany(visit => visit.Stays(bedName)));
        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.FromFile(delivered, ToldFeed.SiteWithNeeds)));
        Assert.Equal(stays, ToldFeed.Stays(live));
        Assert.Equal(TrueCensus(visits), Census(live));
        Assert.Equal(Present(visits).Where(visit => visit.Classes[^1].IsIsolated).Select(visit => visit.Id), Isolated(live));
        Assert.Empty(Audit.Run(live.Journal).Differences);
    }

    private static IEnumerable<TrueVisit> Present(TrueVisit[] visits) =>
        visits.Where(visit => visit.LeftAt is null && visit.Moves[^1].To.Unit is not null);

    private static IEnumerable<string> Isolated(Scenario live) => live.Engine.Units
        .SelectMany(unit => unit.State.Patients, (_, patient) => patient.Stay)
        .Where(stay => stay.Needs?.Needs is ["alone"])
        .Select(stay => stay.Visit)
        .Order(StringComparer.Ordinal);

    private static IEnumerable<string> TrueCensus(TrueVisit[] visits) => Present(visits)
        .Select(visit => $"{visit.Id} {visit.Moves[^1].To.Unit} {visit.Moves[^1].To.InBed} {visit.Classes[^1].Label}");

    private static IEnumerable<string> Census(Scenario live) => live.Engine.Units
        .SelectMany(unit => unit.State.Patients, (unit, one) => $"{one.Stay.Visit} {unit.State.Unit.Id} {!one.IsWaiting} {one.Stay.Class}")
        .Order(StringComparer.Ordinal);
}
