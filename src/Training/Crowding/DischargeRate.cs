using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Crowding;

/// <summary>A class's discharge rate as a function of the number present (f), for any kind of slowdown.</summary>
internal static class DischargeRate
{
    private const int MostTabulated = 5000;

    public static double Of(PatientClass patients, double present)
    {
        var stay = patients.NeededStay().MeanHours;
        return patients.Slowdown switch
        {
            Slowdown.ByCrowd crowd => Math.Max(0, (1 / stay) - (crowd.RatePerPatient * present)),
            Slowdown.ByThreshold crowd when present > crowd.Above => 1 / (stay * crowd.Factor),

            // Little's law gives the wait w at which w + g(w) is the time that so many present implies: the paper's (3).
            Slowdown.ByWait { HoursPerHourWaited: var growth } wait when patients.NeededArrivals().Mean is > 0 and var arrivals =>
                1 / (stay + (growth * Math.Clamp(((present / arrivals) - stay) / (1 + growth), 0, wait.UpToHours))),
            _ => 1 / stay,
        };
    }

    /// <summary>A head count from which the rate no longer changes.</summary>
    public static int SettlesAt(PatientClass patients) => (int)Math.Min(patients.Limit ?? MostTabulated, patients.Slowdown switch
    {
        Slowdown.ByCrowd { RatePerPatient: > 0 } crowd => 1 + (1 / (crowd.RatePerPatient * patients.NeededStay().MeanHours)),
        Slowdown.ByThreshold crowd => crowd.Above + 1,
        Slowdown.ByWait wait => 1 + patients.Load() + (patients.NeededArrivals().Mean * (1 + wait.HoursPerHourWaited) * wait.UpToHours),
        _ => 0,
    });
}
