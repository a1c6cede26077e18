using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>What one version of an Encounter says. A sender may give a visit's whole past in each, or only its present.</summary>
internal sealed record EncounterVersion
{
    /// <summary>A hash of the whole resource.</summary>
    public required string Digest { get; init; }

    /// <summary>The resource's id, which may be kept. Empty if it has none.</summary>
    public required string Id { get; init; }

    /// <summary>The identifier of type VN.</summary>
    public string? VisitNumber { get; init; }

    /// <summary>All but record numbers, which tell the patient and not the visit. They may hold a name, and must not be kept.</summary>
    public IReadOnlyList<PlainPatientId> Identifiers { get; init; } = [];

    public string? PartOf { get; init; }

    /// <summary>Given in place of <see cref="PartOf"/>. It may be anything, and must not be kept.</summary>
    public string? PartOfIdentifier { get; init; }

    public required EncounterStatus Status { get; init; }

    /// <summary>The first letter of its class, such as E for EMER.</summary>
    public string? Setting { get; init; }

    public Instant? LastUpdated { get; init; }

    public long? VersionNumber { get; init; }

    public TimePeriod Period { get; init; }

    public IReadOnlyList<StatusPeriod> StatusHistory { get; init; } = [];

    /// <summary>Without those that are only planned or reserved.</summary>
    public IReadOnlyList<LocationEntry> Locations { get; init; } = [];

    /// <summary>Those that are only planned or reserved.</summary>
    public IReadOnlyList<LocationEntry> PendingLocations { get; init; } = [];

    /// <summary>R5's <c>plannedEndDate</c>.</summary>
    public FhirTime? PlannedEnd { get; init; }

    /// <summary>Codes, then wordings.</summary>
    public IReadOnlyList<string> Priority { get; init; } = [];

    /// <summary>Codes, then wordings.</summary>
    public IReadOnlyList<string> Outcome { get; init; } = [];

    /// <summary>Null unless the site file maps needs or cohorts.</summary>
    public EncounterNeeds? Needs { get; init; }

    /// <summary>What could not be believed in it.</summary>
    public MessageNotes Notes { get; init; } = new();

    public bool IsFinished => Status == EncounterStatus.Finished;

    public bool IsWaiting => Status is EncounterStatus.Arrived or EncounterStatus.Triaged;

    public IEnumerable<FhirTime> Times()
    {
        var periods = StatusHistory.Select(entry => entry.Period).Concat(Locations.Select(entry => entry.Period)).Append(Period);
        return periods.SelectMany(period => new[] { period.Start, period.End }).OfType<FhirTime>();
    }

    /// <summary>Null if it can be used.</summary>
    public string? WhyUnusable()
    {
        if (Status == EncounterStatus.Missing)
            return "Encounter.status is missing, or is not one of FHIR R4 or R5; it is required.";
        if (Id.Length == 0 && VisitNumber is null && Identifiers.Count == 0)
            return $"the Encounter needs an id, an identifier or a fullUrl, of at most {FeedText.MaxNameLength} characters.";

        return null;
    }
}

internal enum EncounterStatus
{
    Missing,

    /// <summary>Planned, or unknown.</summary>
    NotBegun,
    Arrived,
    Triaged,
    InProgress,
    Finished,
    Cancelled,
}

/// <summary>A time, or the start of a day where only a date is given.</summary>
internal sealed record FhirTime(Instant At, bool IsDateOnly)
{
    public Instant Near(Instant? other) => IsDateOnly && other is not null ? RoughTimes.NearestWithinDay(At, other.Value) : At;
}

/// <summary>FHIR's Period, either end of which may be missing.</summary>
internal readonly record struct TimePeriod(FhirTime? Start, FhirTime? End);

/// <summary>An entry of <c>Encounter.statusHistory</c>.</summary>
internal readonly record struct StatusPeriod(EncounterStatus Status, TimePeriod Period);

/// <summary>An entry of <c>Encounter.location</c>.</summary>
/// <param name="Target">What it refers to; empty if nothing.</param>
/// <param name="Display">Free text, by which a place may be found but which is never kept.</param>
/// <param name="Period">When the patient was there.</param>
internal sealed record LocationEntry(string Target, string Display, TimePeriod Period)
{
    /// <summary>The Location itself, if the Encounter contains it.</summary>
    public FhirLocation? Contained { get; init; }

    public bool IsActive { get; init; }

    public bool IsCompleted { get; init; }

    public bool IsRoomOrBed { get; init; }

    public bool IsSamePlaceAs(LocationEntry other) => Target.Length > 0 ? Target == other.Target : Display == other.Display;
}
