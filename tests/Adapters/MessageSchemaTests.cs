using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hospital.Adapters.RabbitMq;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Json;
using Hospital.Tests.Harness;
using Json.Schema;
using NodaTime;
using static Hospital.Tests.Harness.MessageTypes;

namespace Hospital.Tests.Adapters;

/// <summary>Holds the files of <c>schemas/</c> to the code.</summary>
public sealed partial class MessageSchemaTests
{
    private const string EventsFile = "events.schema.json";
    private const string DecisionsFile = "decisions.schema.json";

    private static readonly JsonSchema Events = JsonSchema.FromText(Repository.Read($"schemas/{EventsFile}"));
    private static readonly JsonSchema Decisions = JsonSchema.FromText(Repository.Read($"schemas/{DecisionsFile}"));

    public static TheoryData<string, Type> Families => new() { { EventsFile, typeof(UnitEvent) }, { DecisionsFile, typeof(Decision) } };

    [Theory]
    [MemberData(nameof(Families))]
    public void A_schema_defines_every_class_with_just_its_fields(string file, Type head)
    {
        var schema = Read(file);
        var definitions = schema["definitions"]!.AsObject();
        var classes = Concrete.Where(type => type.Namespace == head.Namespace).ToList();

        Assert.Equal(
            classes.Where(head.IsAssignableFrom).Select(type => type.Name).Order(), schema["oneOf"]!.AsArray().Select(Target).Order());
        Assert.Equal(
            classes.Select(type => type.Name).Order(),
            definitions.Where(entry => entry.Value!["properties"] is not null).Select(entry => entry.Key).Order());
        Assert.All(classes, type => AssertDefines(definitions, type));
    }

    [Fact]
    public void The_manuals_examples_are_valid()
    {
        var pages = Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md").Select(File.ReadAllText);
        var examples = pages.SelectMany(page => JsonBlock().Matches(page)).Select(block => block.Groups[1].Value).ToList();
        var events = examples.Where(text => text.StartsWith("{\"id\": \"e", StringComparison.Ordinal)).ToList();
        var decisions = examples.Where(text => text.Contains("\"sequence\"", StringComparison.Ordinal)).ToList();

        Assert.True(events.Count >= 3 && decisions.Count >= 2);
        Assert.All(events, text => Assert.True(IsValid(Events, text) && JsonSerializer.Deserialize<UnitEvent>(text) is not null));
        Assert.All(decisions, text => Assert.True(IsValid(Decisions, text) && JsonSerializer.Deserialize<Decision>(text) is not null));
    }

    [Fact]
    public void A_feed_and_the_decisions_that_it_leads_to_are_valid()
    {
        var feed = RandomFeed.DrawWithRequests(new Random(1), 150);
        var scenario = new Scenario(RandomFeed.SiteOf(RandomFeed.Units), Make.At("00:00")).When(feed.OrderBy(drawn => drawn.At));
        var published = scenario.Journal.DecisionsAfter(0, int.MaxValue);

        Assert.Equal(2, published.DistinctBy(decision => decision.Type).Count());
        Assert.All(feed, drawn => Assert.True(IsValid(Events, Make.ToJson(drawn)), Make.ToJson(drawn)));
        Assert.All(published, decision => Assert.True(Decisions.Evaluate(JsonElement.Parse(decision.Json)).IsValid, decision.Id));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Unknown_fields_and_codes_are_valid_but_a_missing_or_mistyped_field_is_not(string file, Type head)
    {
        var schema = file == EventsFile ? Events : Decisions;
        foreach (var type in Concrete.Where(head.IsAssignableFrom))
        {
            Assert.True(IsValid(schema, Edited(type, json => json["later"] = 1)), type.Name);
            foreach (var key in PropertiesOf(type).Where(IsRequired).Select(KeyOf).Append("type"))
                Assert.False(IsValid(schema, Edited(type, json => json.Remove(key))), $"{type.Name} without {key}");

            foreach (var key in PropertiesOf(type).Select(KeyOf))
                Assert.False(IsValid(schema, Edited(type, json => json[key] = 0.5)), $"{type.Name} with a fraction as {key}");
        }
    }

    [Theory]
    [InlineData(true, "'type': 'arrival', 'class': null, 'cohort': '', 'needs': null")]
    [InlineData(true, "'type': 'expected-discharge', 'when': '2026-03-02 09:30'")]
    [InlineData(true, "'type': 'expected-discharge', 'when': '2026-03-02T09:30:00.5+0530'")]
    [InlineData(true, "'type': 'shift', 'nurses': [{'id': 'n1', 'skills': ['trauma']}]")]
    [InlineData(true, "'type': 'shift', 'roster': [{'id': 'n1'}]")]
    [InlineData(true, "'type': 'capacity', 'bed': '', 'beds': 0")]
    [InlineData(true, "'type': 'response', 'decision': 'd', 'accepted': false, 'reason': 'any text'")]
    [InlineData(false, "'type': 'birth'")]
    [InlineData(false, "'type': 'triage', 'class': ' '")]
    [InlineData(false, "'type': 'arrival', 'class': 'a\\u0007b'")]
    [InlineData(false, "'type': 'arrival', 'needs': 'alone'")]
    [InlineData(false, "'type': 'expected-discharge', 'when': '2026-03-02'")]
    [InlineData(false, "'type': 'expected-discharge', 'when': '1899-03-02T09:30:00Z'")]
    [InlineData(false, "'type': 'shift'")]
    [InlineData(false, "'type': 'shift', 'nurses': null")]
    [InlineData(false, "'type': 'shift', 'nurses': -1")]
    [InlineData(false, "'type': 'shift', 'nurses': [{'area': 'a'}]")]
    [InlineData(false, "'type': 'capacity', 'status': 'open'")]
    [InlineData(false, "'type': 'capacity', 'bed': 'a1', 'beds': 3")]
    [InlineData(false, "'type': 'capacity', 'bed': 'a1', 'status': 'broken'")]
    [InlineData(false, "'type': 'census', 'waiting': [{}], 'inBed': []")]
    [InlineData(false, "'type': 'response', 'decision': 'd', 'accepted': true, 'visit': ''")]
    public void The_schema_and_the_worker_agree(bool isAccepted, string fields) => Assert.Equal((isAccepted, isAccepted), Verdicts(fields));

    [Theory]
    [InlineData(200, "'type': 'triage', 'class': 'TEXT'")]
    [InlineData(200, "'type': 'arrival', 'class': 'TEXT'")]
    [InlineData(10_000, "'type': 'shift', 'nurses': COUNT")]
    [InlineData(100_000, "'type': 'capacity', 'beds': COUNT")]
    [InlineData(500, "'type': 'shift', 'nurses': [NURSES]")]
    [InlineData(64, "'type': 'shift', 'nurses': [{'id': 'n', 'skills': [WORDS]}]")]
    [InlineData(64, "'type': 'needs', 'needs': [WORDS]")]
    public void They_have_the_same_limits(int limit, string fields)
    {
        Assert.Equal((true, true), Verdicts(Sized(limit)));
        Assert.Equal((false, false), Verdicts(Sized(limit + 1)));

        string Sized(int size) => Regex.Replace(fields, "[A-Z]{4,}", blank => blank.Value switch
        {
            "TEXT" => new string('x', size),
            "NURSES" => string.Join(',', Enumerable.Range(0, size).Select(number => $"{{'id': 'n{number}'}}")),
            "WORDS" => string.Join(',', Enumerable.Repeat("'alone'", size)),
            _ => $"{size}",
        });
    }

    [Theory]
    [InlineData("'type': 'triage', 'class': 3")]
    [InlineData("'type': 'triage', 'class': '3\\t'")]
    [InlineData("'type': ' left '")]
    [InlineData("'type': 'capacity', 'bed': 'a1', 'status': 'OPEN'")]
    [InlineData("'type': 'capacity', 'bed': 'a1', 'status': 'open', 'beds': -1")]
    [InlineData("'type': 'shift', 'roster': 3")]
    [InlineData("'type': 'expected-discharge', 'when': '2026-03-02T09:30:00,5Z'")]
    [InlineData("'type': 'response', 'decision': 'd', 'accepted': false, 'reason': 7")]
    public void The_worker_forgives_some_forms_that_the_schema_does_not_offer(string fields) =>
        Assert.Equal((false, true), Verdicts(fields));

    [Theory]
    [InlineData("'type': 'left', 'unit': 'moon'")]
    [InlineData("'type': 'shift', 'nurses': [{'id': 'n1'}, {'id': 'n1'}]")]
    [InlineData("'type': 'shift', 'nurses': [{'id': 'n1', 'area': 'moon'}]")]
    [InlineData("'type': 'expected-discharge', 'when': '2026-02-30T09:30:00Z'")]
    public void The_worker_rejects_some_events_that_a_schema_cannot_judge(string fields) => Assert.Equal((true, false), Verdicts(fields));

    [Theory]
    [InlineData("events", Topology.EventsExchange, EventsFile, typeof(UnitEvent))]
    [InlineData("decisions", Topology.DecisionsExchange, DecisionsFile, typeof(Decision))]
    [InlineData("shadow", Topology.ShadowExchange, DecisionsFile, typeof(Decision))]
    [InlineData("challenger", Topology.ShadowExchange, DecisionsFile, typeof(Decision))]
    public void An_AsyncAPI_channel_has_its_exchange_and_every_message(string name, string exchange, string file, Type head)
    {
        var api = Read("asyncapi.json");
        var channel = api["channels"]![name]!;
        var messages = channel["messages"]!.AsObject().Select(entry => api["components"]!["messages"]![Target(entry.Value)]!);

        Assert.Equal(exchange, (string?)channel["bindings"]!["amqp"]!["exchange"]!["name"]);
        Assert.Equal(
            Subtypes.Of(head).Select(subtype => $"{subtype.Name} {file}#/definitions/{subtype.Type.Name}").Order(),
            messages.Select(message => $"{message["name"]} {message["payload"]!["$ref"]}").Order());
    }

    [Fact]
    public void The_AsyncAPI_routing_keys_are_the_publishers()
    {
        var api = Read("asyncapi.json");

        Assert.Equal(Topology.DecisionKey("{site}", "{unit}", "{type}"), AddressOf("decisions"));
        Assert.Equal(Topology.DecisionKey("{site}", "{unit}", "{type}"), AddressOf("shadow"));
        Assert.Equal(Topology.DecisionKey("{site}", DecisionStreams.OfChallenger("{unit}"), "{type}"), AddressOf("challenger"));
        Assert.Equal(
            Subtypes.Of(typeof(Decision)).Select(subtype => subtype.Name), Words(api["components"]!["parameters"]!["type"]!["enum"]));

        string? AddressOf(string channel) => (string?)api["channels"]![channel]!["address"];
    }

    private static void AssertDefines(JsonObject definitions, Type type)
    {
        var fields = definitions[type.Name]!["properties"]!.AsObject();
        var written = PlainJson.Options.GetTypeInfo(type).Properties.Where(field => field.Get is not null).Select(field => field.Name);
        var subtypes = Subtypes.Of(type);
        var typeKey = subtypes.Select(_ => "type").ToList();

        Assert.Equal(written.Concat(typeKey).Order(), fields.Select(field => field.Key).Order());
        Assert.Equal(
            PropertiesOf(type).Where(IsRequired).Select(KeyOf).Concat(typeKey).Order(), Words(definitions[type.Name]!["required"]).Order());
        Assert.Equal(subtypes.SingleOrDefault()?.Name, (string?)fields["type"]?["const"]);
        Assert.All(fields, field => Assert.NotEmpty((string?)field.Value!["description"] ?? ""));
        Assert.All(PropertiesOf(type), property => AssertIsOfType(definitions, fields[KeyOf(property)]!, property.PropertyType));
    }

    private static void AssertIsOfType(JsonObject definitions, JsonNode field, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var reference = field["allOf"]?[0] ?? field;
        if (Concrete.Contains(type))
        {
            Assert.Equal(type.Name, Target(reference));
            return;
        }

        var schema = reference["$ref"] is null ? field : definitions[Target(reference)]!;
        Assert.Contains(JsonTypeOf(type), Words(schema["type"]));
        Assert.Equal(type == typeof(Instant), (string?)schema["format"] == "date-time" || $"{schema["pattern"]}".Contains("[T ]"));
        if (type.IsEnum)
            Assert.Equal(Words(JsonSerializer.SerializeToNode(Enum.GetValues(type))), Words(schema["enum"]));
        if (type.IsGenericType)
            AssertIsOfType(definitions, schema["items"]!, type.GenericTypeArguments.Single());
    }

    private static string JsonTypeOf(Type type) => type switch
    {
        _ when type == typeof(string) || type == typeof(Instant) || type.IsEnum => "string",
        _ when type == typeof(int) || type == typeof(long) => "integer",
        _ when type == typeof(bool) => "boolean",
        { IsGenericType: true } => "array",
        _ => throw new NotSupportedException($"Say here what a {type.Name} is in JSON."),
    };

    private static (bool Schema, bool Worker) Verdicts(string fields)
    {
        var visit = fields.Contains("'visit'", StringComparison.Ordinal) ? "" : "'visit': 'v', ";
        var json = Make.Quoted($"{{'id': 'e1', 'at': '2026-03-02T08:00:00Z', {visit}{fields}}}");
        var read = new EventReader(Make.SiteOf(Make.ThreeClasses)).Read(JsonElement.Parse(json));
        return (IsValid(Events, json), read.Event is not null);
    }

    private static string Edited(Type type, Action<JsonObject> edit)
    {
        var json = JsonSerializer.SerializeToNode(Filled(type))!.AsObject();
        edit(json);
        return json.ToJsonString();
    }

    private static bool IsValid(JsonSchema schema, string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;

    private static JsonNode Read(string file) => JsonNode.Parse(Repository.Read($"schemas/{file}"))!;

    private static string Target(JsonNode? reference) => $"{reference!["$ref"]}".Split('/')[^1];

    private static string[] Words(JsonNode? oneOrMany) =>
        oneOrMany is JsonArray many ? [.. many.OfType<JsonNode>().Select(word => $"{word}")] : [$"{oneOrMany}"];

    [GeneratedRegex(@"```json\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex JsonBlock();
}
