using Hospital.Training.Forecasting.Arrivals;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Live;

/// <summary>Sets a unit's last days beside what its forecaster had said of them.</summary>
internal static class RecentPast
{
    /// <summary>Trials of fewer days say too little of a band.</summary>
    private const int MinDaysOfRecord = 3;

    /// <summary>The last day's whole hours, against the last trial that was made before them.</summary>
    public static List<PastHour> LastDay(HistoryForecaster learnt, LocalHours hours)
    {
        var first = Math.Max(0, learnt.Counts.Hours - HoursPerDay);
        var trial = learnt.Trials.LastOrDefault(made => made.Hour <= first && learnt.Counts.Hours - made.Hour <= made.Projection.Hours);
        var past = new List<PastHour>();
        for (var hour = first; hour < learnt.Counts.Hours; hour++)
        {
            var expected = trial?.Projection.Hour(hours.At(trial.Hour), hour - trial.Hour);
            past.Add(new PastHour(hours.At(hour + 1), learnt.Counts[hour] ?? 0, learnt.Present[hour], expected));
        }

        return past;
    }

    /// <summary>Over each trial's first day, as far as that has passed.</summary>
    public static BandRecord? Record(HistoryForecaster learnt, LocalHours hours)
    {
        var arrivals = new List<bool>();
        var present = new List<bool>();
        foreach (var trial in learnt.Trials)
        {
            for (var hour = trial.Hour; hour < Math.Min(trial.Hour + HoursPerDay, learnt.Counts.Hours); hour++)
            {
                var forecast = trial.Projection.Hour(hours.At(trial.Hour), hour - trial.Hour);
                if (learnt.Counts[hour] is not { } count || forecast.Present is null)
                    continue;

                arrivals.Add(forecast.Arrivals.BandHolds(count));
                present.Add(forecast.Present.BandHolds(learnt.Present[hour]));
            }
        }

        if (arrivals.Count == 0)
            return null;

        var days = (int)Math.Round((double)(learnt.Counts.Hours - learnt.Trials[0].Hour) / HoursPerDay);
        return days < MinDaysOfRecord ? null : new BandRecord(days, ShareHeld(arrivals), ShareHeld(present));
    }

    private static double ShareHeld(List<bool> held) => Math.Round((double)held.Count(was => was) / held.Count, digits: 3);
}
