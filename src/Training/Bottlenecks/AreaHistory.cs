using Hospital.Policies.Capacity;
using Hospital.Training.Visits;

namespace Hospital.Training.Bottlenecks;

/// <summary>The past of one pool of beds: who lay there, and who waited that it could have taken.</summary>
internal sealed class AreaHistory
{
    public AreaHistory(VisitLog log, int area)
    {
        var pool = log.Unit.Areas[area];
        Index = area;
        Admitted = [.. log.Visits.Where(visit => visit.WasAdmitted && visit.Area == area).OrderBy(visit => visit.AdmissionHour)];
        InLine = LineOf(log, IndexSet.Of(pool.Classes));
        InLineWithGuests = pool.Overflow.IsEmpty ? InLine : LineOf(log, IndexSet.Of(pool.Classes.Concat(pool.Overflow)));
        InBed = BedsInUse(turnoverHours: 0);
    }

    public int Index { get; }

    /// <summary>In order of admission.</summary>
    public IReadOnlyList<Visit> Admitted { get; }

    /// <summary>Those of its own classes who could be called. A class that several areas take is in line for each.</summary>
    public Spells InLine { get; }

    /// <summary>With those who could overflow into it. Staff may let them wait, so they do not show that it is full.</summary>
    public Spells InLineWithGuests { get; }

    public Spells InBed { get; }

    /// <summary>Beds with a patient in them, or being turned over.</summary>
    public Spells BedsInUse(double turnoverHours) =>
        new(Admitted, visit => visit.AdmissionHour, visit => visit.DepartureHour + turnoverHours);

    private static Spells LineOf(VisitLog log, IndexSet classes) =>
        new(log.Visits.Where(visit => classes.Has(visit.Class)), visit => visit.CallableHour, visit => visit.WaitEndHour);
}
