using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Crowding;

/// <summary>A class's discharges an hour from each bed, as a function of the number present (f), for any kind of slowdown.</summary>
internal static class DischargeRate
{
    private const int MaxTabulated = 5000;

    public static double Of(PatientClass patients, double present)
    {
        var stayHours = patients.RequiredStay().MeanHours;
        return patients.Slowdown switch
        {
            Slowdown.ByCrowd crowd => Math.Max(0, (1 / stayHours) - (crowd.RatePerPatient * present)),
            Slowdown.ByThreshold threshold when present > threshold.Above => 1 / (stayHours * threshold.Factor),
            Slowdown.ByWait byWait => 1 / (stayHours + HoursAddedByWaiting(patients, byWait, present)),
            _ => 1 / stayHours,
        };
    }

    /// <summary>A head count from which the rate no longer changes.</summary>
    public static int SettlesAt(PatientClass patients)
    {
        var headCount = patients.Slowdown switch
        {
            Slowdown.ByCrowd { RatePerPatient: > 0 } crowd => 1 + (1 / (crowd.RatePerPatient * patients.RequiredStay().MeanHours)),
            Slowdown.ByThreshold threshold => threshold.Above + 1,
            Slowdown.ByWait byWait => 1 + patients.Load() + ExtraPresentAtLongestWait(patients, byWait),
            _ => 0,
        };
        return (int)Math.Min(patients.Limit ?? MaxTabulated, headCount);
    }

    /// <summary>Turns a slowdown by wait into one by head count: equation (3) of Dong, Görgülü and Sarhangian.</summary>
    private static double HoursAddedByWaiting(PatientClass patients, Slowdown.ByWait slowdown, double present)
    {
        var arrivalRate = patients.RequiredArrivals().Mean;
        if (arrivalRate <= 0)
            return 0;

        // Little's law gives the time in the unit. That is the wait, the usual stay, and what the wait adds to the stay.
        var hoursInUnit = present / arrivalRate;
        var waitHours = (hoursInUnit - patients.RequiredStay().MeanHours) / (1 + slowdown.HoursPerHourWaited);
        return slowdown.HoursPerHourWaited * Math.Clamp(waitHours, 0, slowdown.UpToHours);
    }

    private static double ExtraPresentAtLongestWait(PatientClass patients, Slowdown.ByWait slowdown) =>
        patients.RequiredArrivals().Mean * (1 + slowdown.HoursPerHourWaited) * slowdown.UpToHours;
}
