using System.Text;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class EventReaderTests
{
    private const string Start = "'id': 'e', 'at': '2026-03-01T08:00:00Z'";

    private static readonly EventReader Reader = new(SiteOf("", "'timeZone': 'America/New_York',"));

    [Theory]
    [InlineData("2026-03-01T08:00:00Z", "2026-03-01T08:00:00Z")]
    [InlineData("2026-03-01T09:00:00.000+01:00", "2026-03-01T08:00:00Z")]
    [InlineData("2026-03-01T13:30+0530", "2026-03-01T08:00:00Z")]
    [InlineData("2026-03-01 03:00", "2026-03-01T08:00:00Z")]
    [InlineData("2026-03-08T02:30:00", "2026-03-08T07:30:00Z")]
    [InlineData("2026-11-01T01:30:00", "2026-11-01T05:30:00Z")]
    public void A_time_with_no_offset_is_in_the_sites_zone(string written, string meant) =>
        Assert.Equal(At(meant), Read($"{{'id': 'e', 'type': 'left', 'visit': 'v', 'at': '{written}'}}").Event!.At);

    [Theory]
    [InlineData("", "the message is empty")]
    [InlineData("{", "malformed")]
    [InlineData("'Jane Doe'", "the top level is text; it must be an object")]
    [InlineData("{'type': 'arrival'}", "id is missing")]
    [InlineData($"{{{Start}, 'type': 'arival'}}", "did you mean \"arrival\"?")]
    [InlineData($"{{{Start}, 'type': 'arrival'}}", "visit is missing")]
    [InlineData($"{{{Start}, 'type': 'arrival', 'visit': 'v', 'unit': 'icu'}}", "not a unit of this site")]
    [InlineData($"{{{Start}, 'type': 'arrival', 'visit': 'a\\nb'}}", "control character")]
    [InlineData($"{{{Start}, 'type': 'capacity', 'bed': 'b'}}", "status is missing")]
    [InlineData($"{{{Start}, 'type': 'census', 'waiting': [{{}}], 'inBed': []}}", "waiting[0].visit is missing")]
    [InlineData($"{{{Start}, 'type': 'shift', 'nurses': [{{'id': 'n'}}, {{'id': 'n'}}]}}", "nurses has \"n\" twice")]
    [InlineData($"{{{Start}, 'type': 'shift', 'nurses': [{{'id': 'n', 'area': 'x'}}]}}", "nurses[0].area is \"x\", which is not an area")]
    [InlineData("{'id': 'e', 'type': 'left', 'visit': 'v', 'at': 'yesterday'}", "at is \"yesterday\"; it must be an ISO 8601 time")]
    public void A_refusal_names_the_place_and_the_cause(string body, string cause) =>
        Assert.Contains(cause, Read(body).Rejection!.Cause, StringComparison.Ordinal);

    [Theory]
    [InlineData($"{{{Start}, 'type': 'arrival', 'visit': 'v', 'name': 'Doe'}}")]
    [InlineData($"{{{Start}, 'type': 'arrival', 'name': 'Doe', 'class': {{'note': 'Doe'}}}}")]
    [InlineData($"{{{Start}, 'type': 'census', 'waiting': [{{'name': 'Doe'}}, 'Doe'], 'inBed': []}}")]
    [InlineData($"{{{Start}, 'type': 'response', 'decision': 'd', 'accepted': false, 'reason': 'Mrs Doe refused'}}")]
    [InlineData($"{{{Start}, 'type': 'response', 'reason': 'Mrs Doe refused'}}")]
    [InlineData("{Doe")]
    public void Nothing_outside_the_contract_is_kept(string body) =>
        Assert.DoesNotContain(
            "Doe", Read(body) is var reading && reading.Event is { } read ? ToJson(read) : $"{reading.Rejection}", StringComparison.Ordinal);

    [Fact]
    public void MassTransits_envelope_and_a_numeric_class_are_understood() => Assert.Equal("3", Assert.IsType<Arrival>(
        Read($"\uFEFF{{'messageType': ['urn:message:A:B'], 'message': {{{Start}, 'type': 'arrival', 'visit': 7, "
            + $"'class': 3}}}}").Event).Class);

    [Fact]
    public void Every_event_reads_back_from_its_own_json() =>
        Assert.All(RandomFeed.Draw(new Random(1), 300), made => Assert.Equal(ToJson(made), ToJson(Read(ToJson(made)).Event!)));

    [Fact]
    public void No_mutation_of_a_message_throws() => Seeded.Check(5000, random =>
    {
        var body = Encoding.UTF8.GetBytes(ToJson(RandomFeed.Draw(random, 1)[0]));
        for (var edits = random.Next(1, 4); edits > 0; edits--)
            body[random.Next(body.Length)] = random.Chance(0.5) ? (byte)random.Next(256) : (byte)random.Pick([.. "\"{}[]:,0-\\u"]);
        var readings = new List<ParsedMessage>();
        Assert.True(JsonMessage.Read(body, Reader, readings) is not null || readings.Count == 1);
    });

    private static ParsedMessage Read(string body)
    {
        var readings = new List<ParsedMessage>();
        return JsonMessage.Read(Encoding.UTF8.GetBytes(Quoted(body)), Reader, readings) is { } unreadable ? unreadable : readings.Single();
    }
}
