using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Training.Outlook;
using NodaTime;

namespace Hospital.Reproduction.Waits;

/// <summary>The ranges that one waiting patient had at one moment, as they would be shown.</summary>
/// <param name="Unit">Its id.</param>
/// <param name="Class">Its name.</param>
/// <param name="IsFirst">It is the patient's first in this unit.</param>
/// <param name="Simulated">Before any widening.</param>
/// <param name="Shown">The board's.</param>
/// <param name="Naive">From the waits of recent patients.</param>
/// <param name="Outcome">How the wait ended.</param>
internal sealed record GivenRange(
    string Unit, string Class, bool IsFirst, WaitRange Simulated, WaitRange Shown, WaitRange Naive, WaitOutcome Outcome);

/// <summary>The end of a real wait.</summary>
internal sealed record WaitOutcome(Instant At, bool GotBed);

/// <summary>Plays a synthetic hospital's feed through the engine, and asks at intervals what the board would say.</summary>
internal sealed class WaitTrial(SiteConfiguration configuration, List<UnitEvent> feed)
{
    private readonly Replayer _replayer = new(configuration, onDecision: _ => { });
    private readonly Dictionary<string, WaitEstimator> _estimators = [];
    private readonly HashSet<(string Unit, string Visit, Instant ArrivedAt)> _seen = [];
    private readonly PastWaits _waits = new(feed);
    private int _played;

    public List<GivenRange> Run(Instant from, Instant to, Duration interval)
    {
        var given = new List<GivenRange>();
        for (var now = from; now < to; now += interval)
        {
            PlayUntil(now);
            foreach (var unit in _replayer.Engine.Site!.Units)
                given.AddRange(Look(OutlookCensus.Of(_replayer.Engine, unit.Id, now)));
        }

        return given;
    }

    private void PlayUntil(Instant now)
    {
        while (_played < feed.Count && feed[_played].At <= now)
            _replayer.Play(feed[_played++]);

        _replayer.AdvanceTo(now);
    }

    private IEnumerable<GivenRange> Look(OutlookCensus census)
    {
        var unit = census.Unit;
        _estimators.TryAdd(unit.Id, new WaitEstimator());

        // With no time to spend, it makes the fewest runs that a worker ever does, whatever the machine.
        var simulated = WaitOutlook.Of(census, OutlookRules.Of(census)!, budget: TimeSpan.Zero);
        var shown = _estimators[unit.Id].Next(census, simulated).Ranges;
        foreach (var patient in census.NotAdvisedIn)
        {
            var visit = patient.Stay.Visit;
            if (_waits.OutcomeAfter(census.At, unit.Id, visit) is not { } outcome)
                continue;

            yield return new GivenRange(
                unit.Id,
                patient.NeedsTriage ? "Not yet triaged" : unit.Classes[patient.Class].Name,
                IsFirst: _seen.Add((unit.Id, visit, patient.Stay.ArrivedAt)),
                simulated[visit].RoundedAt(census.At),
                shown[(visit, patient.ClassLabel)].RoundedAt(census.At),
                _waits.NaiveRange(census, patient).RoundedAt(census.At),
                outcome);
        }
    }
}
