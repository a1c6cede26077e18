using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>
/// What one HL7 message or FHIR resource says of one visit, in the site's terms. Statements are stored, and a visit's events are
/// derived from all of them together. They hold no identity but keyed hashes.
/// </summary>
internal sealed record VisitStatement
{
    /// <summary>The same for a message that is sent again.</summary>
    public required string Id { get; init; }

    /// <summary>Rises in the order in which statements came.</summary>
    public long Sequence { get; init; }

    public required StatementKind Kind { get; init; }

    public required VisitIdentifiers Identifiers { get; init; }

    /// <summary>What the visit, its account or its patient went by before.</summary>
    public VisitIdentifiers? Former { get; init; }

    /// <summary>What stands in for the Encounter of which this one is a part: its id, or the keyed hash of an identifier.</summary>
    public string? PartOf { get; init; }

    /// <summary>Statements are read in this order, as their sender knew things.</summary>
    public required Instant SentAt { get; init; }

    /// <summary>When it happened or was seen. In a cancellation, that may be the time of what it cancels.</summary>
    public required Instant At { get; init; }

    /// <summary>Null for one from a file.</summary>
    public Instant? ReceivedAt { get; init; }

    /// <summary>Its times had no offset, so one in a repeated hour is given as the first pass, and may be the second.</summary>
    public bool TimesAreLocal { get; init; }

    /// <summary>The first letter of the kind of visit, such as E for emergency or I for inpatient.</summary>
    public string? Setting { get; init; }

    /// <summary>Where the patient is. Null if it names no place, or one that changes nothing.</summary>
    public StatedPlace? Place { get; init; }

    /// <summary>When the whole visit began.</summary>
    public StatedTime? ArrivedAt { get; init; }

    public StatedTime? LeftAt { get; init; }

    /// <summary>Null if it gives no outcome.</summary>
    public bool? LeftUnseen { get; init; }

    public StatedClass? Class { get; init; }

    /// <summary>A class that was recorded in error.</summary>
    public string? WithdrawnClass { get; init; }

    /// <summary>Null if it says nothing of the patient's needs or cohort.</summary>
    public IReadOnlyList<NeedReport>? Needs { get; init; }

    /// <summary>What becomes of the bed that the patient leaves.</summary>
    public BedStatus? BedLeftStatus { get; init; }

    /// <summary>That bed, if the message names it.</summary>
    public StatedPlace? BedLeft { get; init; }

    /// <summary>Null if it says nothing of where the patient is to go, or when.</summary>
    public StatedPlan? Plan { get; init; }

    /// <summary>Given exactly when the kind is <see cref="StatementKind.Version"/>.</summary>
    public StatedProgress? Progress { get; init; }

    /// <summary>The event that it restates, if it came as one and not as a message.</summary>
    public string? SourceEvent { get; init; }

    [JsonIgnore]
    public bool StartsVisit => Kind is StatementKind.Registration or StatementKind.Admission;

    /// <summary>The message is about this very move, and does not merely mention a place.</summary>
    [JsonIgnore]
    public bool IsAboutMove => StartsVisit || Kind == StatementKind.Transfer;

    [JsonIgnore]
    public bool IsEmergency => Setting == "E";

    /// <summary>The latest time that an event could take from it.</summary>
    public Instant LatestTime()
    {
        Instant?[] times = [At, ArrivedAt?.At, LeftAt?.At, Class?.At, Progress?.SeenAt, Progress?.Moves.Max(move => (Instant?)move.At)];
        return times.Append(Needs?.Max(report => (Instant?)report.At)).Max()!.Value;
    }
}
