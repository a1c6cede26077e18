using System.Text.Json.Serialization;
using Hospital.DecisionEngine.Json;
using NodaTime;

namespace Hospital.DecisionEngine.Events;

/// <summary>Everybody who is in the unit at one time. It opens the stays that are missing, and closes earlier ones that it omits.</summary>
[JsonConverter(typeof(ContractJsonConverter))]
public sealed class CensusTaken : UnitEvent
{
    /// <summary>Those who wait for a bed.</summary>
    public required IReadOnlyList<CensusEntry> Waiting { get; init; }

    /// <summary>Those in a bed.</summary>
    public required IReadOnlyList<CensusEntry> InBed { get; init; }

    /// <summary>By visit. One that is in both lists is in a bed.</summary>
    internal Dictionary<string, ListedPatient> PatientsByVisit => field ??= IndexByVisit();

    internal override UnitEvent WithTimes(Func<Instant, Instant> change) => new CensusTaken
    {
        Id = Id,
        At = change(At),
        Unit = Unit,
        Waiting = [.. Waiting.Select(entry => WithTime(entry, change))],
        InBed = [.. InBed.Select(entry => WithTime(entry, change))],
    };

    private static CensusEntry WithTime(CensusEntry entry, Func<Instant, Instant> change) => entry.Since is { } since
        ? new CensusEntry { Visit = entry.Visit, Class = entry.Class, Area = entry.Area, Bed = entry.Bed, Since = change(since) }
        : entry;

    private Dictionary<string, ListedPatient> IndexByVisit()
    {
        var patients = new Dictionary<string, ListedPatient>();
        foreach (var entry in InBed)
            patients.TryAdd(entry.Visit, new ListedPatient(entry, InBed: true));

        foreach (var entry in Waiting)
            patients.TryAdd(entry.Visit, new ListedPatient(entry, InBed: false));

        return patients;
    }
}

/// <summary>A census entry, and which of the two lists it is in.</summary>
internal readonly record struct ListedPatient(CensusEntry Entry, bool InBed);
