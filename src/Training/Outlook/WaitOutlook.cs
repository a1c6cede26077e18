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
        OutlookCensus census, OutlookRules rules, LiveForecast? forecast = null, TimeSpan? budget = null)
    {
        if (census.NotAdvisedIn.Count == 0)
            return [];

        var runs = new OutlookRuns(census, rules, HorizonHours(rules.Model), forecast);
        var ends = runs.FollowWaits(budget ?? TimeSpan.MaxValue);

        // Where an assigned bed is ready, something else is in the way, which the runs do not follow.
        foreach (var visit in census.Assigned.Select(patient => patient.Stay.Visit).Where(visit => ends[visit][0].Hours == 0))
            ends.Remove(visit);

        return ends.ToDictionary(each => each.Key, each => WaitRange.Of(census.At, each.Value));
    }

    private static int HorizonHours(Unit model) =>
        model.Classes.Any(patients => patients.RequiredStay().MeanHours >= HoursPerDay) ? WardHorizonHours : ShortStayHorizonHours;
}
