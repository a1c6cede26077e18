using System.Globalization;
using Hospital.Policies.Input;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>Answers what more or fewer beds, less boarding and quicker turnover would have done, or says why history cannot.</summary>
internal sealed class CapacityQuestions
{
    public static readonly int[] UsualAddedBeds = [2, -2];
    public static readonly double[] UsualBoardingCapsHours = [4];

    /// <summary>How far a predicted change may be out, as a share of it, where every bed that is freed is filled.</summary>
    private const double ErrorShare = 0.15;

    /// <summary>Fewer beds make queues in hours that had none, and whose staffed beds history does not show.</summary>
    private const double ErrorShareOfFewerBeds = 0.3;

    /// <summary>Either grows by so many times the share of beds that may not be.</summary>
    private const double ErrorPerUnfilledShare = 3;

    /// <summary>
    /// Of the mean beds in use. History does not show the staffed beds of its quiet hours, which a larger change would reach.
    /// </summary>
    private const double MaxChangeShare = 0.25;
    private const int SmallChangeBeds = 2;

    /// <summary>The most by which the replay with no change may be out in the time in line, as a factor.</summary>
    private const double MaxCorrection = 1.75;

    private readonly HistoryTrial _trial;
    private readonly Lazy<StaffedBedReplay> _replay;
    private readonly Lazy<OutcomeTable> _unchanged;
    private readonly Lazy<double> _queueCorrection;

    public CapacityQuestions(HistoryTrial trial)
    {
        _trial = trial;
        _replay = new Lazy<StaffedBedReplay>(
            () => new StaffedBedReplay(trial.Queue, trial.Patients, freeBedsMatter: trial.Queue.Log.Unit.AllowsOverflow));
        _unchanged = new Lazy<OutcomeTable>(() => Play(new CapacityScenario()));
        _queueCorrection = new Lazy<double>(() => MeanWaitInLine(trial.Real) / MeanWaitInLine(_unchanged.Value));
    }

    private QueueAnalysis Queue => _trial.Queue;

    /// <summary>The real time in line over the replay's, whose turnovers all take as long and whose beds are only estimated.</summary>
    private double QueueCorrection => _queueCorrection.Value;

    /// <summary>By the keys of <c>shadow --json</c>.</summary>
    public OrderedDictionary<string, ChangeEffect> Answer(IEnumerable<int> addedBeds, IEnumerable<double> boardingCapsHours)
    {
        var answers = new OrderedDictionary<string, ChangeEffect>();
        foreach (var beds in addedBeds)
            answers[Key($"beds{beds:+0;-0}")] = AddBeds(beds);

        foreach (var hours in boardingCapsHours)
            answers[Key($"boarding{hours}h")] = CapBoarding(hours);

        if (Queue.TurnoverHours > 0)
            answers["turnoverHalved"] = Answer("turnover twice as fast", new CapacityScenario(TurnoverShare: 0.5), why: null);

        return answers;
    }

    private static string Key(FormattableString key) => key.ToString(CultureInfo.InvariantCulture);

    private static double MeanWaitInLine(OutcomeTable outcomes) => outcomes.Of(OutcomeTotals.WaitInLine).Mean;

    private static Estimate Times(Estimate estimate, double factor) => new(factor * estimate.Mean, factor * estimate.HalfWidth);

    private ChangeEffect AddBeds(int beds)
    {
        var name = MessageText.Count(Math.Abs(beds), beds < 0 ? "fewer staffed bed" : "more staffed bed");
        if (Queue.HistoryNamesAreas)
            name += $" in {Queue.Log.Unit.Areas[Queue.MainArea.Index].Id}";

        var meanInUse = Queue.Log.Visits.Where(visit => visit.HasWholeStay).Sum(visit => visit.StayHours) / Queue.Log.LastArrivalHour;
        var maxChange = Math.Max(SmallChangeBeds, (int)(MaxChangeShare * meanInUse));
        var why = Math.Abs(beds) > maxChange ? $"This history can speak only for a change of up to {maxChange} beds." : null;
        return Answer(name, new CapacityScenario(AddedBeds: beds), why);
    }

    private ChangeEffect CapBoarding(double hours)
    {
        var why = Queue.Log.HasBoardingTimes
            ? null
            : "The history does not say when beds elsewhere were asked for; export that time, and name it with --map request=COLUMN.";
        return Answer($"boarding limited to {hours} h", new CapacityScenario(MaxBoardingHours: hours), why);
    }

    private ChangeEffect Answer(string name, CapacityScenario scenario, string? why)
    {
        if ((WhyNotBeds() ?? why ?? WhyReplayFails()) is { } refusal)
            return new ChangeEffect(name, refusal);

        var comparison = new Comparison(Play(scenario), _unchanged.Value) { ErrorShare = ErrorShareOf(scenario) };
        var waitChange = Times(comparison.Change(OutcomeTotals.Wait), QueueCorrection);
        var leftChange = Times(comparison.Change(OutcomeTotals.LeftShare), QueueCorrection);
        return new ChangeEffect(name)
        {
            WaitMinutes = Corrected(comparison, OutcomeTotals.Wait, waitChange),
            LeftShare = Corrected(comparison, OutcomeTotals.LeftShare, leftChange),
            WaitChangeMinutes = waitChange,
            LeftShareChange = leftChange,
            IsImprovement = scenario.AddedBeds >= 0,
        };
    }

    private double ErrorShareOf(CapacityScenario scenario)
    {
        var unfilledShare = Math.Max(0, 1 - Queue.Bottleneck.AdmissionsPerDeparture!.Value.Low());
        return (scenario.AddedBeds < 0 ? ErrorShareOfFewerBeds : ErrorShare) + (ErrorPerUnfilledShare * unfilledShare);
    }

    private string? WhyNotBeds()
    {
        if (!_trial.Check.Passed)
            return "The replay of this history is not trusted.";

        return Queue.Bottleneck.Kind switch
        {
            BottleneckKind.Beds => null,
            BottleneckKind.Other => "Patients here hardly wait for beds, so nothing is promised from freeing or adding any.",
            BottleneckKind.Mixed => "Patients here also wait for something else, and history does not show how far beds would help.",
            _ => Queue.Bottleneck.Why,
        };
    }

    private string? WhyReplayFails()
    {
        var isNear = QueueCorrection is <= MaxCorrection and >= 1 / MaxCorrection;
        return isNear ? null : "Replayed on the beds that were in use, the real patients do not wait as they really did.";
    }

    /// <summary>What happened, plus the change.</summary>
    private Estimate Corrected(Comparison comparison, OutcomeTotals.Ratio figure, Estimate change) =>
        Times(comparison.Level(figure), QueueCorrection) with { Mean = Math.Max(0, _trial.Real.Of(figure).Mean + change.Mean) };

    private OutcomeTable Play(CapacityScenario scenario) => _replay.Value.Play(_trial.PracticeWithPlaces, scenario);
}
