using Hospital.Policies.Sites;

namespace Hospital.Training.Visits;

/// <summary>A past stay, in hours from the start of its log. A time that has not come is infinite.</summary>
/// <param name="ArrivalHour">When the wait began.</param>
/// <param name="AdmissionHour">When it first took a bed.</param>
/// <param name="DepartureHour">When it ended.</param>
/// <param name="Class">Its last class; the default one if it never had any.</param>
/// <param name="Area">Its last area, if the feed gave one.</param>
/// <param name="DepartureIsGuessed">Its departure is missing, and <paramref name="DepartureHour"/> is a stand-in.</param>
internal readonly record struct Visit(
    double ArrivalHour, double AdmissionHour, double DepartureHour, int Class, int Area = Area.None, bool DepartureIsGuessed = false)
{
    /// <summary>From arrival until a class was recorded.</summary>
    public double TriageHours { get; init; }

    /// <summary>After triage, the time that a patient of the class takes to reach a bed even when one is free.</summary>
    public double CallDelayHours { get; init; }

    /// <summary>The end of the stay that was spent waiting for a bed elsewhere; 0 if none was, or if that is not known.</summary>
    public double BoardingHours { get; init; }

    /// <summary>Set only where the model that is being fitted has a <c>next</c> for it, as is the next.</summary>
    public bool CameByTransfer { get; init; }

    public bool LeftByTransfer { get; init; }

    public bool WasAdmitted => double.IsFinite(AdmissionHour);

    public bool HasEnded => double.IsFinite(DepartureHour);

    public bool LeftUnseen => !WasAdmitted && HasEnded;

    /// <summary>The history gives both ends of a stay in a bed.</summary>
    public bool HasWholeStay => WasAdmitted && HasEnded && !DepartureIsGuessed;

    /// <summary>When they got a bed or left.</summary>
    public double WaitEndHour => Math.Min(AdmissionHour, DepartureHour);

    /// <summary>When they joined the line for a bed. It is never after their wait ended.</summary>
    public double CallableHour => Math.Min(ArrivalHour + TriageHours + CallDelayHours, WaitEndHour);

    /// <summary>From arrival until a bed or leaving; infinite for one who still waits.</summary>
    public double WaitHours => WaitEndHour - ArrivalHour;

    /// <summary>The part of the wait that was spent in line. It is rounded, so that no time at all is exactly 0.</summary>
    public double QueueHours => Math.Round(WaitEndHour - CallableHour, digits: 9);

    /// <summary>From the first bed to departure. Only for one who had a bed, and infinite while they are in it.</summary>
    public double StayHours => DepartureHour - AdmissionHour;

    /// <summary>Over those with a whole stay; 0 if none has one.</summary>
    public static double MeanStayHours(IEnumerable<Visit> visits) =>
        visits.Where(visit => visit.HasWholeStay).Select(visit => visit.StayHours).DefaultIfEmpty().Average();

    /// <summary>A stay that ended in a transfer, cut off where the next bed was asked for. Any other is as it was.</summary>
    public Visit UntilRequest() => LeftByTransfer ? this with { DepartureHour = DepartureHour - BoardingHours, BoardingHours = 0 } : this;

    /// <summary>It lay in an area that, in this unit, takes its class only as overflow.</summary>
    public bool OverflowedIn(Unit unit) => WasAdmitted && Area != Policies.Sites.Area.None && unit.Areas[Area].TakesAsOverflow(Class);

    public Visit Shifted(double hours) =>
        this with { ArrivalHour = ArrivalHour + hours, AdmissionHour = AdmissionHour + hours, DepartureHour = DepartureHour + hours };
}
