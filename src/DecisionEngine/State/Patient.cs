using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.State;

/// <summary>A stay as the site file understands it.</summary>
internal sealed class Patient
{
    /// <param name="stay">In the feed's words.</param>
    /// <param name="unit">The site file's.</param>
    /// <param name="presumedArea">Where they are taken to lie if the feed names no known place.</param>
    public Patient(Stay stay, Unit unit, int presumedArea = Policies.Sites.Area.None)
    {
        Stay = stay;
        ArrivalHours = PlanningClock.ToHours(stay.ArrivedAt);

        var knownClass = unit.TakesAnyClass ? 0 : unit.FindClass(stay.Class);
        NeedsTriage = knownClass is null;
        Class = knownClass ?? unit.DefaultClass;
        ClassLabel = NeedsTriage || unit.TakesAnyClass ? stay.Class : unit.Classes[Class].Id;

        GivenArea = unit.FindArea(stay.Area, stay.Bed);
        Area = GivenArea == Policies.Sites.Area.None ? presumedArea : GivenArea;
    }

    /// <summary>Longest wait first; equal waits by visit id.</summary>
    public static Comparer<Patient> ByArrival { get; } = Comparer<Patient>.Create(CompareArrivals);

    public Stay Stay { get; }

    /// <summary>The unit's default class for a patient who needs triage.</summary>
    public int Class { get; }

    public bool NeedsTriage { get; }

    /// <summary>The class's id; for a patient who needs triage, whatever the feed said.</summary>
    public string? ClassLabel { get; }

    public bool IsWaiting => Stay.AdmittedAt is null;

    /// <summary>The area of the bed; none where the feed named no known place.</summary>
    public int GivenArea { get; }

    /// <summary>Where they are counted: the given area, or else the presumed one.</summary>
    public int Area { get; }

    public bool AreaIsPresumed => Area != GivenArea;

    public double ArrivalHours { get; }

    private static int CompareArrivals(Patient left, Patient right)
    {
        var byTime = left.Stay.ArrivedAt.CompareTo(right.Stay.ArrivedAt);
        return byTime != 0 ? byTime : string.CompareOrdinal(left.Stay.Visit, right.Stay.Visit);
    }
}
