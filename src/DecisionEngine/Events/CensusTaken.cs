using NodaTime;

namespace Hospital.DecisionEngine.Events;

/// <summary>Everybody who is in the unit at one time. It opens the stays that are missing, and closes earlier ones that it omits.</summary>
public sealed class CensusTaken : UnitEvent
{
    /// <summary>Those who wait for a bed.</summary>
    public required IReadOnlyList<CensusEntry> Waiting { get; init; }

    /// <summary>Those in a bed.</summary>
    public required IReadOnlyList<CensusEntry> InBed { get; init; }

    /// <summary>By visit. One that is in both lists is in a bed.</summary>
    internal Dictionary<string, (CensusEntry Entry, bool InBed)> Listed => field ??=
        InBed.Select(entry => (Entry: entry, InBed: true)).Concat(Waiting.Select(entry => (Entry: entry, InBed: false)))
            .DistinctBy(listed => listed.Entry.Visit).ToDictionary(listed => listed.Entry.Visit);
}

/// <summary>A patient in a census. What it leaves out stays as it was known.</summary>
public sealed class CensusEntry
{
    /// <summary>The visit's id.</summary>
    public required string Visit { get; init; }

    /// <summary>The patient's class.</summary>
    public string? Class { get; init; }

    /// <summary>The area, for a patient in a bed.</summary>
    public string? Area { get; init; }

    /// <summary>The bed's name.</summary>
    public string? Bed { get; init; }

    /// <summary>When the patient began to wait, or took the bed.</summary>
    public Instant? Since { get; init; }
}
