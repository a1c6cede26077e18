using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>Puts a forecast's arrivals into a model. Each hour keeps the model's mix of classes.</summary>
internal static class ForecastArrivals
{
    /// <returns>The model itself, unless the forecast has learnt from history.</returns>
    public static Unit Apply(Unit model, Instant now, LiveForecast? forecast)
    {
        if (forecast is not { Basis: ForecastBasis.History })
            return model;

        var rates = model.Classes.Select(WeekOf).ToList();
        foreach (var hour in forecast.Hours.Where(hour => hour.End > now))
        {
            var hourOfWeek = (int)HourlyProfile.HourOfWeek(hour.End - Duration.FromMinutes(30), model.Shifts.Zone);
            var usual = rates.Sum(week => week[hourOfWeek]);
            if (usual > 0)
                rates.ForEach(week => week[hourOfWeek] *= hour.Arrivals.Mean / usual);
        }

        var classes = model.Classes.Zip(rates, (patients, week) => patients with { Arrivals = new HourlyProfile([.. week]) });
        return model with { Classes = [.. classes] };
    }

    private static double[] WeekOf(PatientClass patients) =>
        [.. Enumerable.Range(0, HourlyProfile.HoursPerWeek).Select(hour => patients.RequiredArrivals()[hour])];
}
