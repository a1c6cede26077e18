using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;

namespace Hospital.Benchmarks.Wards;

/// <summary>A made-up ward and its patients. Stays average an hour.</summary>
/// <param name="Name">For the table.</param>
/// <param name="Rooms">Each is a number of beds, with a <c>t</c> after it if they have telemetry.</param>
/// <param name="PerHour">Arrivals.</param>
/// <param name="Alone">The share in isolation.</param>
/// <param name="Telemetry">The share who need it.</param>
/// <param name="Female">The share of that cohort.</param>
internal sealed record SyntheticWard(string Name, string Rooms, double PerHour, double Alone, double Telemetry, double Female = 0.5)
{
    public Site ToSite() => Make.SiteOf(FormattableString.Invariant($$"""
        'cohorts': ['F', 'M'], 'beds': [{{string.Join(',', Rooms.Split(' ').SelectMany(BedsOf))}}],
        'classes': [{'id': 'all', 'needs': {'alone': {{Alone}}, 'telemetry': {{Telemetry}} },
                     'cohorts': {'F': {{Female}}, 'M': {{1 - Female}} } }]
        """));

    public BedNeeds DrawNeeds(Random random)
    {
        var equipment = random.NextDouble() < Telemetry ? IndexSet.Empty.With(0) : IndexSet.Empty;
        return new BedNeeds(equipment, Alone: random.NextDouble() < Alone, Cohort: random.NextDouble() < Female ? 0 : 1);
    }

    private static IEnumerable<string> BedsOf(string room, int number)
    {
        var has = room.EndsWith('t') ? "'telemetry'" : "";
        return Enumerable.Range(0, room[0] - '0').Select(bed => $"{{'id': '{number}-{bed}', 'room': '{number}', 'has': [{has}]}}");
    }
}
