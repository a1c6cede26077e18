using System.Collections.Immutable;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Judges one JSON event. Only the contract's fields get past it.</summary>
/// <param name="zone">The zone of times that have no offset.</param>
/// <param name="site">Null while a site is still being inferred: then any unit is taken as it is.</param>
/// <param name="defaultUnit">The unit of an event that names none, beyond a site's only one.</param>
internal sealed partial class EventReader(DateTimeZone zone, Site? site, string? defaultUnit = null)
{
    private const int MostInCensus = 10_000;
    private const int MostOnRoster = 500;

    private static readonly string[] Types =
        ["arrival", "triage", "admission", "discharge", "left", "shift", "capacity", "census", "retraction", "response"];

    public EventReader(Site site)
        : this(site.Zone, site)
    {
    }

    public ParsedMessage Read(JsonElement json)
    {
        try
        {
            return Read(new JsonCursor(json));
        }
        catch (InvalidInputException error)
        {
            return new RejectedMessage(error.Message, EventRedactor.Of(json));
        }
    }

    private UnitEvent Read(JsonCursor place)
    {
        var (id, type, at, unit) = (place.Required("id").Text(), place.Required("type"), Time(place.Required("at")), UnitOf(place));
        return type.Text() switch
        {
            "arrival" => new Arrival { Id = id, At = at, Unit = unit, Visit = Visit(place), Class = Optional(place, "class") },
            "triage" => new Triage { Id = id, At = at, Unit = unit, Visit = Visit(place), Class = place.Required("class").Text() },
            "admission" => new Admission
            {
                Id = id,
                At = at,
                Unit = unit,
                Visit = Visit(place),
                Class = Optional(place, "class"),
                Area = Optional(place, "area"),
                Bed = Optional(place, "bed"),
            },
            "discharge" => new Discharge { Id = id, At = at, Unit = unit, Visit = Visit(place) },
            "left" => new LeftUnseen { Id = id, At = at, Unit = unit, Visit = Visit(place) },
            "shift" => (place["roster"] ?? place.Required("nurses")) is var nurses && nurses.Kind == JsonValueKind.Array
                ? new ShiftChange { Id = id, At = at, Unit = unit, Roster = Roster(nurses, site?.FindUnit(unit)) }
                : new ShiftChange { Id = id, At = at, Unit = unit, Nurses = nurses.Whole(0, Unit.MostNurses) },
            "capacity" => new CapacityChange
            {
                Id = id,
                At = at,
                Unit = unit,
                Area = Optional(place, "area"),
                Bed = Optional(place, "bed"),
                Beds = Optional(place, "bed") is null ? place.Required("beds").Whole(0, Unit.MostBeds) : null,
                Status = Optional(place, "bed") is null ? null : Status(place.Required("status")),
            },
            "census" => new CensusTaken
            {
                Id = id,
                At = at,
                Unit = unit,
                Waiting = place.Required("waiting").Items(MostInCensus, Entry),
                InBed = place.Required("inBed").Items(MostInCensus, Entry),
            },
            "retraction" => new Retraction { Id = id, At = at, Unit = unit, Target = place.Required("target").Text() },
            "response" => new StaffResponse
            {
                Id = id,
                At = at,
                Unit = unit,
                Decision = place.Required("decision").Text(),
                Accepted = place.Required("accepted").Flag(),
                Reason = place["reason"] is { } reason ? Code(reason) : null,
            },
            _ => throw type.Unknown("an event type", Types),
        };
    }

    private static string Visit(JsonCursor place) => place.Required("visit").Text();

    private static string? Optional(JsonCursor place, string key) => place[key]?.TextOrNull();

    // Free text could name a patient, so it is never kept.
    private static string Code(JsonCursor reason) =>
        reason.Value.GetRawText().Trim('"') is var code && CodePattern().IsMatch(code) ? code : "other";

    private static BedStatus Status(JsonCursor status) => status.Text().ToUpperInvariant() switch
    {
        "OPEN" => BedStatus.Open,
        "CLOSED" => BedStatus.Closed,
        "CLEANING" => BedStatus.Cleaning,
        _ => throw status.Unknown("a bed's status", ["open", "closed", "cleaning"]),
    };

    private static ImmutableArray<RosterEntry> Roster(JsonCursor list, Unit? unit)
    {
        var roster = list.Items(MostOnRoster, nurse => new RosterEntry
        {
            Id = nurse.Required("id").Text(),
            Area = Optional(nurse, "area") is var area && area is not null && unit?.FindArea(area) == Area.None
                ? throw nurse.Required("area").Unknown("an area of this unit", unit.Areas.Select(known => known.Id))
                : area,
            Skills = nurse["skills"]?.Items(64, skill => skill.Text()),
        });
        SiteReader.RequireDistinct(list, roster.Select(nurse => nurse.Id));
        return roster;
    }

    private CensusEntry Entry(JsonCursor place) => new()
    {
        Visit = Visit(place),
        Class = Optional(place, "class"),
        Area = Optional(place, "area"),
        Bed = Optional(place, "bed"),
        Since = place["since"] is { } since ? Time(since) : null,
    };

    private Instant Time(JsonCursor place) => IsoTime.Parse(place.Text(), zone)
        ?? throw place.Mismatch($"an ISO 8601 time from {IsoTime.FirstYear} to {IsoTime.LastYear}, such as \"2026-03-01T08:00:00Z\"");

    private string UnitOf(JsonCursor place)
    {
        if (Optional(place, "unit") is not { } named)
            return defaultUnit ?? (site?.Units is [var only] ? only.Id : place.Required("unit").Text());
        return site is null ? SiteReader.ReadId(place.Required("unit"))
            : site.FindUnit(named)?.Id ?? throw place.Required("unit").Unknown("a unit of this site", site.Units.Select(unit => unit.Id));
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_.-]{1,40}\z")]
    private static partial Regex CodePattern();
}
