using System.Security.Cryptography;
using System.Text;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>Says when a unit needs a round. It keeps nothing but the policy log, so any number of trainers can ask.</summary>
internal static class TrainingSchedule
{
    private static readonly Duration AfterFailure = Duration.FromHours(1);
    private static readonly Duration BetweenDrifts = Duration.FromHours(24);

    public static string Fingerprint(Site site, Unit unit) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(SiteEdits.Parse(site)["units"]![site.Units.IndexOf(unit)]!.ToJsonString())), 0, 5);

    /// <summary>The request to add to the log, if one is due and none is pending.</summary>
    public static PolicyLogEntry? Due(Site site, Unit unit, IReadOnlyList<PolicyLogEntry> log, IJournal journal, Instant now, bool lookForDrift)
    {
        var own = log.Where(step => step.Unit == unit.Id).ToList();
        var (last, every) =
            (own.FindLast(step => step.Action is PolicyAction.Trained or PolicyAction.Failed), Duration.FromHours(site.Training.EveryHours));
        if (!unit.RacesAnything() || PolicyAdministration.Pending(own, unit.Id) is not null
            || (last is { Action: PolicyAction.Failed } && now < last.At + Duration.Min(every, AfterFailure)))
            return null;
        if (last?.Baseline is not { } model || now >= last.At + every)
            return Request(last is null ? "No round has run yet." : "It is time.");

        // Two trainers with different site files must not take turns for ever.
        if (last.Stated is { } trainedFor && Fingerprint(site, unit) is var stated && stated != trainedFor
            && !own.Exists(step => step.Stated == stated && now < step.At + BetweenDrifts))
        {
            return Request("The site file has changed.");
        }

        var drifted = own.FindLast(step => step is { Action: PolicyAction.Requested, Baseline: not null });
        return lookForDrift && !(now < drifted?.At + BetweenDrifts)
            && DriftDetector.Find(DriftDetector.History(site, unit, journal, now - Duration.FromDays(9)), model) is var (what, from)
            ? Request($"Drift: {what}") with { Baseline = model with { From = from } }
            : null;

        PolicyLogEntry Request(string why) => new(now, unit.Id, PolicyAction.Requested, TrainingRound.Trainer, why);
    }
}
