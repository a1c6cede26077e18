using System.Text.Json;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;
using NodaTime.Text;

namespace Hospital.Tests.Harness;

/// <summary>Synthetic sites and events, in few words. JSON here may use single quotes.</summary>
internal static class Make
{
    public const string ThreeClasses = "'classes': [{'id': '1', 'protected': true}, {'id': '2'}, {'id': '3'}]";

    private static int Ids;

    public static string Quoted(string text) => text.Replace('\'', '"');

    public static string SiteText(string unit, string site = "") =>
        Quoted($"{{'site': 'test', {site} 'units': [{{'id': 'ed', {unit}}}]}}");

    public static Site SiteOf(string unit, string site = "") => SiteReader.Read(SiteText(unit, site), "site.json");

    /// <summary>Servers in one process share their meters, so a test that reads /metrics needs a site id of its own.</summary>
    public static Site WithId(this Site site, string id) =>
        SiteReader.Read(site.Text.Replace($"\"{site.Id}\"", $"\"{id}\"", StringComparison.Ordinal), "site.json");

    public static Unit UnitOf(string unit) => SiteOf(unit).Units[0];

    /// <summary>A time of day on Monday 2 March 2026, UTC; or a whole ISO instant.</summary>
    public static Instant At(string time) => InstantPattern.ExtendedIso.Parse(time.Length == 5 ? $"2026-03-02T{time}:00Z" : time).Value;

    public static Arrival Arrival(string visit, string at, string? rank = null) =>
        new() { Id = NextId(), At = At(at), Unit = "ed", Visit = visit, Class = rank };

    public static Triage Triage(string visit, string at, string rank) =>
        new() { Id = NextId(), At = At(at), Unit = "ed", Visit = visit, Class = rank };

    public static Admission Admission(string visit, string at, string? rank = null, string? area = null, string? bed = null) =>
        new() { Id = NextId(), At = At(at), Unit = "ed", Visit = visit, Class = rank, Area = area, Bed = bed };

    public static Discharge Discharge(string visit, string at) => new() { Id = NextId(), At = At(at), Unit = "ed", Visit = visit };

    public static UnitEvent Request(string visit, string at, string fields) => Event("request", at, $"'visit': '{visit}', {fields}");

    /// <summary>The same event in another unit than the ED.</summary>
    public static UnitEvent In(string unit, UnitEvent made) => made.WithUnit(unit);

    public static Retraction Retract(UnitEvent target, string at) => new() { Id = NextId(), At = At(at), Unit = "ed", Target = target.Id };

    /// <summary>Any other event, from its fields.</summary>
    public static UnitEvent Event(string type, string at, string fields) =>
        new EventReader(DateTimeZone.Utc, null, "ed")
            .Read(JsonElement.Parse(Quoted($"{{'id': '{NextId()}', 'type': '{type}', 'at': '{At(at)}', {fields}}}")))
            is var reading && reading.Event is { } read ? read : throw new ArgumentException(reading.Rejection!.Cause);

    public static string ToJson(UnitEvent made) => JsonSerializer.Serialize(made, EngineJson.Contract.UnitEvent);

    private static string NextId() => $"e{Interlocked.Increment(ref Ids):D8}";
}
