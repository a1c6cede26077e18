using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>What one event does to a visit's stay.</summary>
internal static class StayRules
{
    /// <summary>The open stay after one more event about a visit, which is later than all before it.</summary>
    public static Stay? Evolve(Stay? stay, string visit, UnitEvent next) => next switch
    {
        Arrival arrival => Arrive(OpenIfMissing(stay, visit, next.At), arrival),
        Triage triage => OpenIfMissing(stay, visit, next.At) with { LastAt = next.At, Class = triage.Class },
        Admission admission => Admit(OpenIfMissing(stay, visit, next.At), admission),
        CensusTaken census => Confirm(stay, visit, census),
        Discharge or LeftUnseen => null,
        _ => throw new ArgumentException("The event is not about a visit.", nameof(next)),
    };

    /// <inheritdoc cref="StayFold.Run"/>
    public static Stay? Fold(string visit, List<UnitEvent> events, Func<Instant, Instant, Instant?> firstCensusBetween) =>
        new StayFold(visit, firstCensusBetween).Run(events);

    private static Stay OpenIfMissing(Stay? stay, string visit, Instant at) => stay ?? new Stay(visit, at, at) { ArrivalMissing = true };

    private static Stay Arrive(Stay stay, Arrival arrival) =>
        stay with { LastAt = arrival.At, ArrivalMissing = false, Class = arrival.Class ?? stay.Class };

    private static Stay Admit(Stay stay, Admission admission)
    {
        var placed = Place(stay, admission.At, admission.Area, admission.Bed);
        return placed with { LastAt = admission.At, ArrivalMissing = false, Class = admission.Class ?? stay.Class };
    }

    /// <summary>A new place replaces the old one whole, except that naming the same area again keeps the bed.</summary>
    private static Stay Place(Stay stay, Instant at, string? area, string? bed)
    {
        var admittedAt = stay.AdmittedAt ?? at;
        var moved = bed is not null || (area is not null && area != stay.Area);
        return moved
            ? stay with { AdmittedAt = admittedAt, Area = area ?? stay.Area, Bed = bed }
            : stay with { AdmittedAt = admittedAt };
    }

    private static Stay Confirm(Stay? stay, string visit, CensusTaken census)
    {
        var (entry, inBed) = census.PatientsByVisit[visit];
        var since = Instant.Min(entry.Since ?? census.At, census.At);
        var known = stay ?? new Stay(visit, since, census.At);
        if (inBed)
        {
            known = Place(known, Instant.Max(since, known.ArrivedAt), entry.Area, entry.Bed);
        }
        else
        {
            var arrivedAt = entry.Since is null ? known.ArrivedAt : since;
            known = known with { ArrivedAt = arrivedAt, AdmittedAt = null, Area = null, Bed = null };
        }

        return known with { LastAt = census.At, ArrivalMissing = false, Class = entry.Class ?? known.Class };
    }
}
