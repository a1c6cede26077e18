using Hospital.Adapters.Feeds;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>What one PV1 says, with the segments around it.</summary>
internal sealed record AdtVisit
{
    public required VisitKey Key { get; init; }

    /// <summary>The visit that a merge does away with.</summary>
    public required VisitKey? MergedFrom { get; init; }

    /// <summary>What it went by, if its earlier messages had no visit number.</summary>
    public required VisitKey? StandInKey { get; init; }

    /// <summary>PV1-3.</summary>
    public required FeedPlace Place { get; init; }

    /// <summary>PV1-2, such as E for emergency or I for inpatient. It is not the acuity.</summary>
    public required string PatientClass { get; init; }

    /// <summary>PV1-44, when the whole visit began.</summary>
    public required Instant? ArrivedAt { get; init; }

    /// <summary>PV1-45.</summary>
    public required Instant? LeftAt { get; init; }

    /// <summary>PV1-36.</summary>
    public required string Outcome { get; init; }

    public required AdtAcuity Acuity { get; init; }
}

/// <summary>The class that a clinician assigned, and when, as far as the message says.</summary>
internal readonly record struct AdtAcuity(string Code, string Wording, Instant? At);
