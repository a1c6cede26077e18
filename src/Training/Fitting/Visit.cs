using Hospital.Policies.Sites;

namespace Hospital.Training.Fitting;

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
    public bool WasAdmitted => double.IsFinite(AdmissionHour);

    public bool HasEnded => double.IsFinite(DepartureHour);

    public bool LeftUnseen => !WasAdmitted && HasEnded;

    /// <summary>Until a bed or leaving; infinite for one who still waits.</summary>
    public double WaitHours => Math.Min(AdmissionHour, DepartureHour) - ArrivalHour;

    /// <summary>From the first bed to departure. Only for one who had a bed, and infinite while they are in it.</summary>
    public double StayHours => DepartureHour - AdmissionHour;
}
