using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Json;
using Hospital.DecisionEngine.Status;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.MessageTypes;

namespace Hospital.Tests.DecisionEngine;

/// <summary>The public types through System.Text.Json, as an embedder would send them.</summary>
public sealed partial class PlainJsonTests
{
    private const string Header = "'id': 'e1', 'at': '2026-03-02T08:00:00Z'";

    private static readonly JsonSerializerOptions[] AnyOptions =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        JsonSerializerOptions.Strict,
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper, NumberHandling = JsonNumberHandling.WriteAsString },
    ];

    [Fact]
    public void Every_class_names_the_converter() => Assert.All(Classes, type => Assert.True(ContractJsonConverter.IsNamedBy(type)));

    [Fact]
    public void Every_type_comes_back_whole_as_itself_and_as_each_of_its_bases() => Assert.All(Concrete, type =>
    {
        var sent = Filled(type);
        var expected = JsonSerializer.Serialize(sent);
        foreach (var declared in Classes.Where(type.IsAssignableTo))
        {
            foreach (var options in AnyOptions)
            {
                Assert.Equal(expected, JsonSerializer.Serialize(sent, declared, options));
                Assert.Equal(Flatten(sent), Flatten(JsonSerializer.Deserialize(expected, declared, options)));
            }
        }
    });

    [Fact]
    public void A_source_generated_context_does_as_well()
    {
        var arrival = (Arrival)Filled(typeof(Arrival));
        var sent = new Parcel(arrival, [.. Of<UnitEvent>().Select(Filled).Cast<UnitEvent>()], (Decision)Filled(typeof(NurseAssignment)));

        var json = JsonSerializer.Serialize(sent, UsersContext.Default.Parcel);

        Assert.Equal(JsonSerializer.Serialize(sent), json);
        Assert.Equal(Flatten(sent), Flatten(JsonSerializer.Deserialize(json, UsersContext.Default.Parcel)));
    }

    [Fact]
    public void Fields_may_come_in_any_order_and_among_unknown_ones() => Assert.All(Concrete, type =>
    {
        var sent = Filled(type);
        var fields = JsonSerializer.SerializeToElement(sent).EnumerateObject().Reverse().Select(field => field.ToString());
        var json = Make.Quoted("{'$later': {'type': 'other', 'list': [{}]}, ") + string.Join(',', fields) + "}";

        Assert.Equal(Flatten(sent), Flatten(JsonSerializer.Deserialize(json, Subtypes.HeadOf(type))));
    });

    [Fact]
    public void A_required_field_that_is_missing_or_null_is_an_error() => Assert.All(Concrete, type =>
    {
        foreach (var property in PropertiesOf(type).Where(IsRequired))
        {
            var json = JsonSerializer.SerializeToNode(Filled(type))!.AsObject();
            json[KeyOf(property)] = null;
            if (property.PropertyType != typeof(JsonElement))
                Assert.Throws<JsonException>(() => json.Deserialize(type));

            json.Remove(KeyOf(property));
            Assert.Contains(KeyOf(property), Assert.Throws<JsonException>(() => json.Deserialize(type)).Message, StringComparison.Ordinal);
        }
    });

    [Theory]
    [InlineData($"{{{Header}, 'visit': 'v'}}", "type is missing")]
    [InlineData($"{{{Header}, 'type': 'birth'}}", "type is \"birth\"")]
    [InlineData($"{{{Header}, 'type': 7}}", "type is not text")]
    [InlineData($"{{{Header}, 'type': 'shift'}}", "nurses is missing")]
    [InlineData($"{{{Header}, 'type': 'shift', 'nurses': 'five'}}", "could not be converted")]
    [InlineData($"{{{Header}, 'type': 'shift', 'nurses': [null]}}", "holds null")]
    [InlineData($"{{{Header}, 'type': 'capacity'}}", "beds is missing")]
    [InlineData($"{{{Header}, 'type': 'capacity', 'bed': 'b'}}", "status is missing")]
    [InlineData($"{{{Header}, 'type': 'capacity', 'bed': 'b', 'status': 7}}", "status")]
    [InlineData("{'id': 'e1', 'type': 'left', 'visit': 'v', 'at': '2026-03-02T08:00:00'}", "with an offset")]
    [InlineData("[]", "not an object")]
    public void A_bad_event_is_an_error_that_says_why(string json, string cause)
    {
        var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<UnitEvent>(Make.Quoted(json)));

        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_type_is_never_read_as_another() =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Discharge>(JsonSerializer.Serialize(Make.Arrival("v", "08:00"))));

    [Fact]
    public void A_time_may_have_any_offset()
    {
        var json = Make.Quoted("{'id': 'e1', 'type': 'left', 'visit': 'v', 'at': '2026-03-02T03:00:00-05:00'}");

        Assert.Equal(Make.At("08:00"), JsonSerializer.Deserialize<UnitEvent>(json)!.At);
    }

    [Fact]
    public void A_roster_is_written_as_nurses_and_stored_as_it_always_was()
    {
        var shift = new ShiftChange { Id = "e1", At = Make.At("08:00"), Roster = [new RosterEntry { Id = "n1" }] };
        const string Sent = """{"type":"shift","nurses":[{"id":"n1"}],"id":"e1","at":"2026-03-02T08:00:00Z"}""";
        const string Stored = """{"type":"shift","roster":[{"id":"n1"}],"id":"e1","at":"2026-03-02T08:00:00Z"}""";

        Assert.Equal(Sent, JsonSerializer.Serialize(shift));
        Assert.Equal(Stored, Make.ToJson(shift));
        Assert.All([Sent, Stored], json => Assert.Equal(Flatten(shift), Flatten(JsonSerializer.Deserialize<ShiftChange>(json))));
    }

    [Fact]
    public void The_worker_reads_from_a_written_event_what_it_reads_from_a_stored_one() => Assert.All(Of<UnitEvent>(), type =>
    {
        var sent = (UnitEvent)Filled(type);
        var reader = new EventReader(DateTimeZone.Utc, site: null);

        var read = reader.Read(JsonSerializer.SerializeToElement(sent, type));

        Assert.IsType(type, read.Event);
        Assert.Equal(Flatten(reader.Read(JsonElement.Parse(Make.ToJson(sent))).Event), Flatten(read.Event));
    });

    [Fact]
    public void A_decision_is_written_as_the_worker_publishes_it() => Assert.All(Of<Decision>(), type =>
    {
        var decision = (Decision)Filled(type);

        Assert.Equal(StoredDecision.Of(decision, position: 1).Json, JsonSerializer.SerializeToUtf8Bytes(decision, type));
    });

    [Fact]
    public async Task A_plain_http_client_sends_events_and_reads_what_the_worker_serves()
    {
        await using var server = await Hosted.StartAsync(null, Make.SiteOf($"'beds': 1, {Make.ThreeClasses}"));
        UnitEvent[] more = [Make.Arrival("b", "07:10"), Make.Event("shift", "07:20", "'nurses': [{'id': 'n1'}]")];

        using var one = await server.Http.PostAsJsonAsync("/api/v1/events", Make.Arrival("a", "07:00", "2"), Wait.Cancel);
        using var many = await server.Http.PostAsJsonAsync("/api/v1/events", more, Wait.Cancel);
        var status = await server.Http.GetFromJsonAsync<UnitStatus>("/api/v1/units/ed", Wait.Cancel);
        var decisions = await server.Http.GetFromJsonAsync<List<Decision>>("/api/v1/units/ed/decisions", Wait.Cancel);

        Assert.Equal(["a", "b"], status!.Priority!.Queue.Select(patient => patient.Visit));
        Assert.Equal("n1", status.Plan!.Areas[0].Staff[0].Nurse);
        Assert.Equal(Flatten(await server.Engine.GetUnitAsync("ed", Wait.Cancel)), Flatten(status));
        Assert.Equal(Flatten(await server.Engine.GetDecisionsAsync("ed", cancellationToken: Wait.Cancel)), Flatten(decisions));
    }

    internal sealed record Parcel(Arrival First, UnitEvent[] Events, Decision Decision);

    [JsonSerializable(typeof(Parcel))]
    [JsonSerializable(typeof(UnitStatus))]
    internal sealed partial class UsersContext : JsonSerializerContext;
}
