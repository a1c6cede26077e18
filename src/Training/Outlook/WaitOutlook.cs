using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using Hospital.Training.Simulation;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Outlook;

/// <summary>Simulates how much longer each of a unit's waiting patients will wait.</summary>
internal static class WaitOutlook
{
    private const int ShortStayHorizonHours = 12;
    private const int WardHorizonHours = 72;

    /// <summary>By visit.</summary>
    /// <param name="census">The unit now.</param>
    /// <param name="rules">Its model and policies.</param>
    /// <param name="forecast">Of its arrivals, if there is one.</param>
    /// <param name="budget">Past this, no more runs are made than a range needs.</param>
    public static Dictionary<string, WaitRange> Of(
        LiveCensus census, OutlookRules rules, LiveForecast? forecast = null, TimeSpan? budget = null)
    {
        if (census.NotAdvisedIn.Count == 0)
            return [];

        var runs = new OutlookRuns(census, rules, HorizonHours(rules.Model), forecast);
        return runs.FollowWaits(OutlookRuns.MaxRuns, budget).ToDictionary(each => each.Key, each => WaitRange.Of(census.At, each.Value));
    }

    private static int HorizonHours(Unit model) =>
        model.Classes.Any(patients => patients.RequiredStay().MeanHours >= HoursPerDay) ? WardHorizonHours : ShortStayHorizonHours;
}
