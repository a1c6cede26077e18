using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Entries;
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
    private const int FingerprintBytes = 5;

    private static readonly Duration PauseAfterFailure = Duration.FromHours(1);

    /// <summary>The least time between two rounds for drift, or two for the same site file.</summary>
    private static readonly Duration PauseBeforeRepeat = Duration.FromHours(24);

    /// <summary>The week that is tested, and some slack so that the history is sure to span it.</summary>
    private static readonly Duration DriftHistory = Duration.FromDays(9);

    /// <summary>A short hash of what the site file says of a unit, and of those connected to it.</summary>
    public static string Fingerprint(Site site, Unit unit)
    {
        var units = SiteEdits.Parse(site)["units"]!;
        var unitJson = string.Concat(site.ConnectedUnits(unit).Select(connected => WithoutNames(units[site.Units.IndexOf(connected)]!)));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(unitJson));
        return Convert.ToHexStringLower(hash, 0, FingerprintBytes);
    }

    /// <summary>The request to add to the log, if one is due and none is pending.</summary>
    public static PolicyLogEntry? Due(
        Site site, Unit unit, IReadOnlyList<PolicyLogEntry> log, IJournal journal, Instant now, bool lookForDrift)
    {
        var unitLog = log.Where(entry => entry.Unit == unit.Id).ToList();
        if (!unit.HasAnythingToRace() || PolicyAdministration.PendingRequest(unitLog, unit.Id) is not null)
            return null;

        var lastRound = unitLog.FindLast(entry => entry.Action is PolicyAction.Trained or PolicyAction.Failed);
        if (lastRound is null)
            return Request(unit, now, "No round has run yet.");

        var interval = Duration.FromHours(site.Training.EveryHours);
        if (lastRound.Action == PolicyAction.Failed && IsWithin(Duration.Min(interval, PauseAfterFailure), lastRound, now))
            return null;
        if (lastRound.Baseline is not { } baseline || !IsWithin(interval, lastRound, now))
            return Request(unit, now, "It is time.");
        if (lastRound.Stated is { } trainedFor && SiteFileHasChanged(trainedFor, Fingerprint(site, unit), unitLog, now))
            return Request(unit, now, "The site file has changed.");
        if (!lookForDrift || HasDriftedLately(unitLog, now))
            return null;

        var history = DriftDetector.History(site, unit, journal, now - DriftHistory);
        if (DriftDetector.Find(history, baseline) is not { } drift)
            return null;

        return Request(unit, now, $"Drift: {drift.What}") with { Baseline = baseline with { From = drift.From } };
    }

    /// <summary>Whether an entry is that recent. One from a clock that was far ahead is not, or it would hold up training.</summary>
    public static bool IsWithin(Duration period, PolicyLogEntry entry, Instant now) =>
        now < entry.At + period && entry.At < now + Duration.Max(period, ClockSkew.Max);

    /// <summary>What the board calls a unit or an area has no bearing on training.</summary>
    private static string WithoutNames(JsonNode unit)
    {
        unit.AsObject().Remove("name");
        foreach (var area in unit["areas"]?.AsArray() ?? [])
            area!.AsObject().Remove("name");

        return unit.ToJsonString();
    }

    private static bool SiteFileHasChanged(string trainedFor, string fingerprint, List<PolicyLogEntry> unitLog, Instant now)
    {
        // Two trainers with different site files must not take turns for ever.
        var trainedLately = unitLog.Exists(entry => entry.Stated == fingerprint && IsWithin(PauseBeforeRepeat, entry, now));
        return fingerprint != trainedFor && !trainedLately;
    }

    private static bool HasDriftedLately(List<PolicyLogEntry> unitLog, Instant now)
    {
        var lastDrift = unitLog.FindLast(entry => entry is { Action: PolicyAction.Requested, Baseline: not null });
        return lastDrift is not null && IsWithin(PauseBeforeRepeat, lastDrift, now);
    }

    private static PolicyLogEntry Request(Unit unit, Instant now, string why) =>
        new(now, unit.Id, PolicyAction.Requested, TrainingRound.TrainerName, why);
}
