using Hospital.DecisionEngine.Events;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Tests.Harness;

/// <summary>Unruly feeds: few visits and few instants, so that ties, reused ids, censuses and retractions collide.</summary>
internal static class RandomFeed
{
    public const string Unit = """
        'shifts': ['02:00', '06:00'], 'nurses': 4, 'priority': 'fifo', 'staffing': 'balancing',
        'areas': [{'id': 'a', 'beds': ['a1', 'a2'], 'classes': ['1', '2']}, {'id': 'b', 'beds': 3, 'classes': ['2', '3']}],
        'classes': [
          {'id': '1', 'protected': true, 'arrivalsPerHour': 1, 'stay': {'distribution': 'exponential', 'meanHours': 1}},
          {'id': '2', 'maxWaitMinutes': 100, 'patientsPerNurse': 2, 'arrivalsPerHour': 1, 'stay': {'distribution': 'exponential', 'meanHours': 1}},
          {'id': '3', 'maxWaitMinutes': 45, 'patientsPerNurse': 3, 'arrivalsPerHour': 2, 'stay': {'distribution': 'exponential', 'meanHours': 1}}]
        """;

    /// <summary>Those of <see cref="DrawWithRequests"/>. Each also goes by its id after <c>old-</c>.</summary>
    public static readonly string[] Units = ["ed", "icu", "ward"];

    /// <summary>A site whose units are all alike.</summary>
    public static Site SiteOf(string[] ids, string unit = Unit, string site = "")
    {
        var units = string.Join(',', ids.Select(id => $"{{'id': '{id}', 'aliases': ['old-{id}'], {unit}}}"));
        return SiteReader.Read(Make.Quoted($"{{'site': 'test', {site} 'units': [{units}]}}"), "site.json");
    }

    /// <summary>The same kind of feed, spread over the <see cref="Units"/>, with requests, needs and expected discharges.</summary>
    public static List<UnitEvent> DrawWithRequests(Random random, int count, double needsChanges = 0.5)
    {
        return Draw(random, count).ConvertAll(drawn => AddNeeds(Vary(drawn)).WithUnit(random.Pick(Units)));

        UnitEvent AddNeeds(UnitEvent drawn)
        {
            var stated = new StatedNeeds(random.Pick<string[]?>(null, [], ["alone"]));
            return drawn switch
            {
                NeedsEvent withNeeds => withNeeds.With(stated),
                Triage triage when random.Chance(needsChanges) =>
                    new NeedsChange { Id = drawn.Id, At = drawn.At, Visit = triage.Visit, Needs = stated.Needs },
                _ => drawn,
            };
        }

        UnitEvent Vary(UnitEvent drawn) => random.Next(20) switch
        {
            < 5 => new BedRequest
            {
                Id = drawn.Id,
                At = drawn.At,
                Visit = $"v{random.Next(3)}",
                To = random.Pick<string?>([.. Units, "icu", "old-ward", "moon", null]),
                Class = random.Pick<string?>(null, "1", "2", "3"),
                Bed = random.Pick<string?>(null, null, null, "a1", "x"),
            },
            < 6 => new ExpectedDischarge { Id = drawn.Id, At = drawn.At, Visit = $"v{random.Next(3)}", When = Later(drawn) },
            < 10 => new Admission { Id = drawn.Id, At = drawn.At, Visit = $"v{random.Next(3)}" },
            _ => drawn,
        };

        Instant Later(UnitEvent drawn) => drawn.At + Duration.FromHours(random.Next(24));
    }

    public static List<UnitEvent> Draw(Random random, int count)
    {
        var start = Make.At("00:00");
        return
        [
            .. Enumerable.Range(0, count)
                .Select(number => Next($"e{number}", start + Duration.FromMinutes(30 * random.Next(16)), $"v{random.Next(6)}")),
        ];

        UnitEvent Next(string id, Instant at, string visit) => random.Next(20) switch
        {
            < 5 => new Arrival { Id = id, At = at, Unit = "ed", Visit = visit, Class = Class() },
            < 7 => new Triage { Id = id, At = at, Unit = "ed", Visit = visit, Class = Class() ?? "2" },
            < 10 => new Admission
            {
                Id = id,
                At = at,
                Unit = "ed",
                Visit = visit,
                Class = Class(),
                Area = random.Pick<string?>(null, "a", "b", "hall"),
                Bed = Bed(),
            },
            < 12 => new Discharge { Id = id, At = at, Unit = "ed", Visit = visit },
            < 13 => new LeftUnseen { Id = id, At = at, Unit = "ed", Visit = visit },
            < 14 => new CensusTaken { Id = id, At = at, Unit = "ed", Waiting = Listed(at), InBed = Listed(at) },
            < 15 =>
                new CapacityChange { Id = id, At = at, Unit = "ed", Area = random.Pick<string?>(null, "a", "b"), Beds = random.Next(5) },
            < 16 => new CapacityChange { Id = id, At = at, Unit = "ed", Bed = Bed() ?? "a1", Status = (BedStatus)random.Next(3) },
            < 17 => new ShiftChange { Id = id, At = at, Unit = "ed", Nurses = random.Next(8) },
            _ => new Retraction { Id = id, At = at, Unit = "ed", Target = $"e{random.Next(count)}" },
        };

        string? Class() => random.Pick<string?>(null, "1", "2", "3", "9");

        string? Bed() => random.Pick<string?>(null, null, "a1", "a2", "x");

        CensusEntry[] Listed(Instant at) =>
        [
            .. Enumerable.Range(0, 6).Where(_ => random.Chance(0.25)).Select(visit => new CensusEntry
            {
                Visit = $"v{visit}",
                Class = Class(),
                Bed = Bed(),
                Since = random.Chance(0.5) ? at - Duration.FromMinutes(random.Next(200)) : null,
            }),
        ];
    }
}
