using System.Collections.Immutable;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Json;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Intake;

/// <summary>Validates one JSON event. Only the contract's fields get past it, and a rejection names the first that is wrong.</summary>
/// <param name="zone">The zone of times that have no offset.</param>
/// <param name="site">Null while a site is still being inferred: then any unit is taken as it is.</param>
/// <param name="defaultUnit">The unit of an event that names none, beyond a site's only one.</param>
internal sealed partial class EventReader(DateTimeZone zone, Site? site, string? defaultUnit = null)
{
    private const int MaxCensusEntries = 10_000;
    private const int MaxRosterEntries = 500;
    private const int MaxNeeds = 64;
    private const int MaxSkillsPerNurse = 64;

    private static readonly string[] EventTypes = [.. Subtypes.Of(typeof(UnitEvent)).Select(subtype => subtype.Name)];

    // Those of the event in hand.
    private HashSet<Instant>? _repeatedTimes;

    public EventReader(Site site)
        : this(site.Zone, site)
    {
    }

    public ParsedMessage Read(JsonElement json)
    {
        try
        {
            _repeatedTimes = null;
            ParsedMessage message = ReadEvent(new JsonCursor(json));
            return message with { RepeatedTimes = _repeatedTimes };
        }
        catch (InvalidInputException error)
        {
            return new RejectedMessage(error.Message, EventRedactor.Of(json));
        }
    }

    private UnitEvent ReadEvent(JsonCursor json)
    {
        var id = RequiredText(json, "id");
        var type = json.Required("type");
        var at = ReadTime(json.Required("at"));
        var unit = ReadUnit(json);
        var header = new EventHeader(id, at, unit);

        return type.Text() switch
        {
            "arrival" => WithNeeds(json, ReadArrival(json, header)),
            "triage" => ReadTriage(json, header),
            "admission" => WithNeeds(json, ReadAdmission(json, header)),
            "discharge" => new Discharge { Id = id, At = at, Unit = unit, Visit = RequiredText(json, "visit") },
            "left" => new LeftUnseen { Id = id, At = at, Unit = unit, Visit = RequiredText(json, "visit") },
            "request" => WithNeeds(json, ReadRequest(json, header)),
            "needs" => WithNeeds(json, new NeedsChange { Id = id, At = at, Unit = unit, Visit = RequiredText(json, "visit") }),
            "expected-discharge" => ReadExpectedDischarge(json, header),
            "shift" => ReadShift(json, header),
            "capacity" => ReadCapacity(json, header),
            "census" => ReadCensus(json, header),
            "retraction" => new Retraction { Id = id, At = at, Unit = unit, Target = RequiredText(json, "target") },
            "response" => ReadResponse(json, header),
            _ => throw type.Unknown("an event type", EventTypes),
        };
    }

    private Instant ReadTime(JsonCursor json)
    {
        if (IsoTime.Parse(json.Text(), zone, out var isLocal) is not { } time)
            throw json.Mismatch($"an ISO 8601 time from {IsoTime.FirstYear} to {IsoTime.LastYear}, such as \"2026-03-01T08:00:00Z\"");

        if (isLocal && LocalTimes.SecondPass(time, zone) is not null)
        {
            _repeatedTimes ??= [];
            _repeatedTimes.Add(time);
        }

        return time;
    }

    private string ReadUnit(JsonCursor json)
    {
        var name = OptionalText(json, "unit");
        if (name is null)
            return ImpliedUnit() ?? RequiredText(json, "unit");

        if (site is null)
            return SiteReader.ReadId(json.Required("unit"));

        if (site.FindUnit(name) is { } unit)
            return unit.Id;

        throw json.Required("unit").Unknown("a unit of this site", site.Units.Select(known => known.Id));
    }

    private string? ImpliedUnit()
    {
        if (defaultUnit is not null)
            return defaultUnit;

        return site?.Units is [var onlyUnit] ? onlyUnit.Id : null;
    }

    private NeedsEvent WithNeeds(JsonCursor json, NeedsEvent read)
    {
        var needs = json["needs"] is { } list ? ReadNeeds(list) : null;
        var cohort = OptionalText(json, "cohort");
        if (needs is null && cohort is null)
            return read;

        var stated = new StatedNeeds(needs, cohort);
        return read.With(site is null ? stated : stated.ScreenedBy(site.Vocabulary));
    }

    /// <summary>The usual complaint would quote the value, and a rejection must not hold a need.</summary>
    private static string[] ReadNeeds(JsonCursor json)
    {
        if (json.Kind != JsonValueKind.Array)
            throw json.Error("is not a list; put the needs in square brackets.");

        return [.. json.Items(MaxNeeds, need => need.Text())];
    }

    private static Arrival ReadArrival(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Visit = RequiredText(json, "visit"),
        Class = OptionalText(json, "class"),
    };

    private static Triage ReadTriage(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Visit = RequiredText(json, "visit"),
        Class = RequiredText(json, "class"),
    };

    private static Admission ReadAdmission(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Visit = RequiredText(json, "visit"),
        Class = OptionalText(json, "class"),
        Area = OptionalText(json, "area"),
        Bed = OptionalText(json, "bed"),
    };

    /// <summary>A unit that the site lacks is kept and flagged, since rejecting the request would hide that the patient boards.</summary>
    private static BedRequest ReadRequest(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Visit = RequiredText(json, "visit"),
        To = OptionalText(json, "to"),
        Class = OptionalText(json, "class"),
        Area = OptionalText(json, "area"),
        Bed = OptionalText(json, "bed"),
    };

    private ExpectedDischarge ReadExpectedDischarge(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Visit = RequiredText(json, "visit"),
        When = ReadTime(json.Required("when")),
    };

    /// <summary>Either key may hold a list of nurses or a count of them.</summary>
    private ShiftChange ReadShift(JsonCursor json, EventHeader header)
    {
        var nurses = json["roster"] ?? json.Required("nurses");
        if (nurses.Kind != JsonValueKind.Array)
            return new ShiftChange { Id = header.Id, At = header.At, Unit = header.Unit, Nurses = nurses.WholeNumber(0, Unit.MaxNurses) };

        var roster = ReadRoster(nurses, site?.FindUnit(header.Unit));
        return new ShiftChange { Id = header.Id, At = header.At, Unit = header.Unit, Roster = roster };
    }

    private static ImmutableArray<RosterEntry> ReadRoster(JsonCursor json, Unit? unit)
    {
        var roster = json.Items(MaxRosterEntries, nurse => ReadRosterEntry(nurse, unit));
        SiteReader.RequireDistinct(json, roster.Select(nurse => nurse.Id));
        return roster;
    }

    private static RosterEntry ReadRosterEntry(JsonCursor json, Unit? unit)
    {
        var id = RequiredText(json, "id");
        var area = OptionalText(json, "area");
        if (area is not null && unit is not null && unit.FindArea(area) == Area.None)
            throw json.Required("area").Unknown("an area of this unit", unit.Areas.Select(known => known.Id));

        var skills = json["skills"]?.Items(MaxSkillsPerNurse, skill => skill.Text());
        return new RosterEntry { Id = id, Area = area, Skills = skills };
    }

    /// <summary>It gives the status of one bed if it names one, and otherwise a number of beds.</summary>
    private static CapacityChange ReadCapacity(JsonCursor json, EventHeader header)
    {
        var area = OptionalText(json, "area");
        var bed = OptionalText(json, "bed");
        if (bed is null)
        {
            var beds = json.Required("beds").WholeNumber(0, Unit.MaxBeds);
            return new CapacityChange { Id = header.Id, At = header.At, Unit = header.Unit, Area = area, Beds = beds };
        }

        var status = ReadBedStatus(json.Required("status"));
        return new CapacityChange { Id = header.Id, At = header.At, Unit = header.Unit, Area = area, Bed = bed, Status = status };
    }

    private static BedStatus ReadBedStatus(JsonCursor json) => json.Text().ToUpperInvariant() switch
    {
        "OPEN" => BedStatus.Open,
        "CLOSED" => BedStatus.Closed,
        "CLEANING" => BedStatus.Cleaning,
        _ => throw json.Unknown("a bed's status", ["open", "closed", "cleaning"]),
    };

    private CensusTaken ReadCensus(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Waiting = json.Required("waiting").Items(MaxCensusEntries, ReadCensusEntry),
        InBed = json.Required("inBed").Items(MaxCensusEntries, ReadCensusEntry),
    };

    private CensusEntry ReadCensusEntry(JsonCursor json) => new()
    {
        Visit = RequiredText(json, "visit"),
        Class = OptionalText(json, "class"),
        Area = OptionalText(json, "area"),
        Bed = OptionalText(json, "bed"),
        Since = json["since"] is { } since ? ReadTime(since) : null,
    };

    private static StaffResponse ReadResponse(JsonCursor json, EventHeader header) => new()
    {
        Id = header.Id,
        At = header.At,
        Unit = header.Unit,
        Decision = RequiredText(json, "decision"),
        Visit = json["visit"]?.Text(),
        Accepted = json.Required("accepted").Flag(),
        Reason = json["reason"] is { } reason ? ReadReasonCode(reason) : null,
    };

    /// <summary>Free text could name a patient, so it is never kept.</summary>
    private static string ReadReasonCode(JsonCursor json)
    {
        var text = json.Value.GetRawText().Trim('"');
        return ReasonCodePattern().IsMatch(text) ? text : "other";
    }

    private static string RequiredText(JsonCursor json, string key) => json.Required(key).Text();

    private static string? OptionalText(JsonCursor json, string key) => json[key]?.TextOrNull();

    [GeneratedRegex(@"\A[A-Za-z0-9_.-]{1,40}\z")]
    private static partial Regex ReasonCodePattern();

    /// <summary>The fields that every event has.</summary>
    private readonly record struct EventHeader(string Id, Instant At, string Unit);
}
