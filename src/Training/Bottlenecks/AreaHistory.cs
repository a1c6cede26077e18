using Hospital.Policies.Capacity;
using Hospital.Training.Visits;

namespace Hospital.Training.Bottlenecks;

/// <summary>The past of one pool of beds: who lay there, and who waited that it could have taken.</summary>
internal sealed class AreaHistory
{
    public AreaHistory(VisitLog log, int area)
    {
        var classes = IndexSet.Of(log.Unit.Areas[area].Classes);
        Index = area;
        Admitted = [.. log.Visits.Where(visit => visit.WasAdmitted && visit.Area == area).OrderBy(visit => visit.AdmissionHour)];
        InLine = new Spells(log.Visits.Where(visit => classes.Has(visit.Class)), visit => visit.CallableHour, visit => visit.WaitEndHour);
        InBed = BedsInUse(turnoverHours: 0);
    }

    public int Index { get; }

    /// <summary>In order of admission.</summary>
    public IReadOnlyList<Visit> Admitted { get; }

    /// <summary>Those who could be called. A class that several areas take is in line for each.</summary>
    public Spells InLine { get; }

    public Spells InBed { get; }

    /// <summary>Beds with a patient in them, or being turned over.</summary>
    public Spells BedsInUse(double turnoverHours) =>
        new(Admitted, visit => visit.AdmissionHour, visit => visit.DepartureHour + turnoverHours);
}
