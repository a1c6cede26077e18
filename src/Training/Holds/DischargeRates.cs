using Hospital.Policies.Durations;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Holds;

/// <summary>How fast a class's patients leave their beds at each hour of the day, were they admitted as they come.</summary>
/// <param name="ByHour">For each patient in a bed, an hour; 24 from midnight.</param>
/// <param name="MeanStayHours">With the discharge hours taken into account.</param>
internal sealed record DischargeRates(double[] ByHour, double MeanStayHours)
{
    private const int StayQuantiles = 400;
    private const int AdmissionsPerHour = 4;

    public static DischargeRates Of(PatientClass patients)
    {
        var stay = patients.RequiredStay();
        var admissions = ShareOfAdmissions(patients);
        var isEvenOverDay = admissions.All(share => share == admissions[0]) || stay is Exponential;
        if (isEvenOverDay && patients.DischargeHours is null)
            return new DischargeRates([.. admissions.Select(_ => 1 / stay.MeanHours)], stay.MeanHours);

        var discharges = new double[HoursPerDay];
        var meanStayHours = 0.0;
        foreach (var (start, end, share) in Stays(patients, admissions))
        {
            discharges[(int)(end % HoursPerDay)] += share;
            meanStayHours += share * (end - start);
        }

        var inBed = MeanInBed(admissions, discharges, meanStayHours);
        return new DischargeRates([.. discharges.Zip(inBed, RateOf)], meanStayHours);
    }

    /// <summary>In an hour that empties the beds the count of those in them is rough, so it is held to half of those who leave.</summary>
    private static double RateOf(double discharges, double inBed) => discharges == 0 ? 0 : discharges / Math.Max(inBed, discharges / 2);

    private static double[] ShareOfAdmissions(PatientClass patients)
    {
        var rates = DailyRates.Of(patients.RequiredArrivals());
        var total = rates.Sum();
        return [.. rates.Select(rate => total > 0 ? rate / total : 1.0 / HoursPerDay)];
    }

    /// <summary>A grid of stays, each with its share of a day's patients.</summary>
    private static IEnumerable<(double Start, double End, double Share)> Stays(PatientClass patients, double[] admissions)
    {
        var lengths = EvenQuantiles(patients);
        for (var step = 0; step < HoursPerDay * AdmissionsPerHour; step++)
        {
            var start = (step + 0.5) / AdmissionsPerHour;
            var share = admissions[step / AdmissionsPerHour] / AdmissionsPerHour / lengths.Length;
            foreach (var length in lengths)
            {
                if (patients.DischargeHours is not { } hours)
                {
                    yield return (start, start + length, share);
                    continue;
                }

                for (var hour = 0; hour < HoursPerDay; hour++)
                    yield return (start, DischargeHours.EndOfStay(start, length, hour + 0.5), share * hours.Shares[hour]);
            }
        }
    }

    /// <summary>Scaled to the stay's mean, of which they would miss the far tail's part.</summary>
    private static double[] EvenQuantiles(PatientClass patients)
    {
        var stay = patients.RequiredStay();
        var quantiles = Enumerable.Range(0, StayQuantiles).Select(index => stay.Quantile((index + 0.5) / StayQuantiles)).ToList();
        var scale = stay.MeanHours / quantiles.Average();
        return [.. quantiles.Select(hours => hours * scale)];
    }

    /// <summary>At the middle of each hour, for one patient a day. The flows give its shape, and Little's law its level.</summary>
    private static double[] MeanInBed(double[] admissions, double[] discharges, double meanStayHours)
    {
        var inBed = new double[HoursPerDay];
        var gainedSinceMidnight = 0.0;
        for (var hour = 0; hour < HoursPerDay; hour++)
        {
            var gained = admissions[hour] - discharges[hour];
            inBed[hour] = gainedSinceMidnight + (gained / 2);
            gainedSinceMidnight += gained;
        }

        var atMidnight = (meanStayHours / HoursPerDay) - inBed.Average();
        return [.. inBed.Select(gained => atMidnight + gained)];
    }
}
