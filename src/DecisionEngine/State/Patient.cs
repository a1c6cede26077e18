using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A stay as the site file understands it.</summary>
internal sealed class Patient
{
    public Patient(Stay stay, Unit unit)
    {
        Stay = stay;
        var known = unit.FindClass(stay.Class) ?? (unit.TakesAnyClass ? 0 : null);
        NeedsTriage = known is null;
        Class = known ?? unit.DefaultClass;
        ClassLabel = known is null || unit.TakesAnyClass ? stay.Class : unit.Classes[Class].Id;
        Area = stay.Bed is not null && unit.BedAreas.GetValueOrDefault(stay.Bed, Policies.Sites.Area.None) is >= 0 and var area
            ? area
            : unit.Areas.Length == 1 ? 0 : unit.FindArea(stay.Area);
        ArrivalHours = Hours(stay.ArrivedAt);
    }

    /// <summary>Longest wait first; equal waits by visit id.</summary>
    public static Comparer<Patient> ByArrival { get; } = Comparer<Patient>.Create(static (a, b) =>
        a.Stay.ArrivedAt.CompareTo(b.Stay.ArrivedAt) is not 0 and var order ? order : string.CompareOrdinal(a.Stay.Visit, b.Stay.Visit));

    public Stay Stay { get; }

    /// <summary>The unit's default class for a patient who needs triage.</summary>
    public int Class { get; }

    public bool NeedsTriage { get; }

    /// <summary>The class's id; for a patient who needs triage, whatever the feed said.</summary>
    public string? ClassLabel { get; }

    /// <summary>The area of the bed; none where the feed named no known place.</summary>
    public int Area { get; }

    public double ArrivalHours { get; }

    /// <summary>A moment on the scale that the guardrails use.</summary>
    public static double Hours(Instant moment) => (double)moment.ToUnixTimeTicks() / NodaConstants.TicksPerHour;
}
