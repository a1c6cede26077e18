using NodaTime;
using EncounterStatus = Hl7.Fhir.Model.Encounter.EncounterStatus;

namespace Hospital.Adapters.Fhir;

/// <summary>What one version of an Encounter says. A sender may give a visit's whole past in each, or only its present.</summary>
internal sealed record EncounterVersion
{
    public required string Visit { get; init; }

    public required EncounterStatus Status { get; init; }

    public required Instant? LastUpdated { get; init; }

    public required TimePeriod Period { get; init; }

    public required IReadOnlyList<StatusPeriod> StatusHistory { get; init; }

    /// <summary>Without those that are only planned or reserved.</summary>
    public required IReadOnlyList<LocationPeriod> Locations { get; init; }

    public required string? PriorityCode { get; init; }

    public required string? PriorityWording { get; init; }

    public required string? Outcome { get; init; }

    public bool IsWaiting => Status is EncounterStatus.Arrived or EncounterStatus.Triaged;

    public bool IsFinished => Status == EncounterStatus.Finished;

    public bool HasStatusHistory => StatusHistory.Count > 0;

    public Instant? TriagedAt => StartOf(EncounterStatus.Triaged);

    public Instant? InProgressAt => StartOf(EncounterStatus.InProgress);

    /// <summary>The best sign of when the patient came.</summary>
    public Instant? StatedStart =>
        StartOf(EncounterStatus.Arrived) ?? TriagedAt ?? Locations.Min(location => location.Period.Start) ?? Period.Start ?? InProgressAt;

    /// <summary>The best sign of when the patient left, for a version that is finished.</summary>
    public Instant? StatedEnd => StartOf(EncounterStatus.Finished)
        ?? EndOfLast(StatusHistory.Select(entry => entry.Period))
        ?? EndOfLast(Locations.Select(location => location.Period))
        ?? Period.End;

    private static Instant? EndOfLast(IEnumerable<TimePeriod> periods) => periods.OrderBy(period => period.Start).LastOrDefault().End;

    private Instant? StartOf(EncounterStatus status) =>
        StatusHistory.Where(entry => entry.Status == status).Min(entry => entry.Period.Start);
}

/// <summary>FHIR's Period, either end of which may be missing.</summary>
internal readonly record struct TimePeriod(Instant? Start, Instant? End);

/// <summary>An entry of <c>Encounter.statusHistory</c>.</summary>
internal readonly record struct StatusPeriod(EncounterStatus Status, TimePeriod Period);

/// <summary>An entry of <c>Encounter.location</c>. An id or a display that is missing, or cannot be kept, is empty.</summary>
internal readonly record struct LocationPeriod(string Id, string Display, TimePeriod Period);
