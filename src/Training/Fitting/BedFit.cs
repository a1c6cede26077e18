using Hospital.Policies.Input;
using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Fitting;

/// <summary>The beds that are really in use, which a count of the furniture overstates.</summary>
/// <param name="Beds">How many.</param>
/// <param name="Basis">How that is known, for the user.</param>
internal sealed record BedFit(int Beds, string Basis)
{
    private const int MinAdmissionsAfterWait = 30;
    private const double MinWaitHours = 1 / 60.0;

    /// <summary>How many were in beds when somebody who had waited got one, since the unit was then as full as it gets.</summary>
    public static BedFit Of(IEnumerable<Visit> visits, bool hasAdmissionTimes)
    {
        var admissions = CountBedsAtEachAdmission(visits);
        if (admissions.Count == 0)
            return new BedFit(0, "Nobody was admitted.");

        if (!hasAdmissionTimes)
        {
            return new BedFit(
                NinetiethPercentile(admissions),
                "There are no admission times, so this is only the census that 1 arrival in 10 met or passed.");
        }

        var afterWait = admissions.FindAll(admission => admission.HadWaited);
        if (afterWait.Count < MinAdmissionsAfterWait)
        {
            return new BedFit(
                admissions.Max(admission => admission.BedsInUse),
                "Hardly anybody waited, so this is the most that were ever in use; there may be more.");
        }

        return new BedFit(
            NinetiethPercentile(afterWait),
            $"In use when somebody who had waited got a bed: the 90th percentile of {MessageText.Count(afterWait.Count, "admission")}.");
    }

    private static List<Admission> CountBedsAtEachAdmission(IEnumerable<Visit> visits)
    {
        var admissions = new List<Admission>();

        // The departure of each patient who is in a bed, earliest first.
        var departures = new PriorityQueue<double, double>();
        foreach (var visit in visits.Where(visit => visit.WasAdmitted).OrderBy(visit => visit.AdmissionHour))
        {
            while (departures.Count > 0 && departures.Peek() <= visit.AdmissionHour)
                departures.Dequeue();

            departures.Enqueue(visit.DepartureHour, visit.DepartureHour);
            admissions.Add(new Admission(BedsInUse: departures.Count, HadWaited: visit.WaitHours >= MinWaitHours));
        }

        return admissions;
    }

    private static int NinetiethPercentile(List<Admission> admissions)
    {
        var bedsInUse = admissions.Select(admission => (double)admission.BedsInUse);
        return (int)Math.Round(bedsInUse.Quantile(0.9));
    }

    private readonly record struct Admission(int BedsInUse, bool HadWaited);
}
