using Hospital;
using NodaTime;

namespace Tour;

/// <summary>Tries a policy of one's own against today's practice, on a synthetic model.</summary>
internal static class Simulating
{
    public static string Run(CancellationToken cancellationToken)
    {
        var site = SiteDefinition.Parse("""
            {"site": "riverside", "units": [{"id": "ed", "beds": 6, "classes": [
              {"id": "2", "targetMinutes": 30, "arrivalsPerHour": 1, "stay": {"distribution": "exponential", "meanHours": 3}},
              {"id": "3", "targetMinutes": 60, "arrivalsPerHour": 2, "stay": {"distribution": "exponential", "meanHours": 1}}]}]}
            """).WithPolicy(OwnPolicies.NearestTarget());

        #region simulate
        var options = new SimulationOptions { Priority = "acuity", Length = Duration.FromDays(90) };
        var today = site.Simulate(options, cancellationToken);

        options.Priority = "custom-nearest-target";
        var ours = site.Simulate(options, cancellationToken);

        var summary = $"Class 3 waits {ours.Classes["3"].WaitMinutes} minutes, against {today.Classes["3"].WaitMinutes}.";
        #endregion

        var isShorter = ours.Classes["3"].WaitMinutes.Mean < today.Classes["3"].WaitMinutes.Mean;
        return $"{(isShorter ? "Shorter" : "No shorter")}, with {ours.Warnings.Count} warnings. {summary}";
    }
}
