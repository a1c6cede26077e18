using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Practice;

namespace Hospital.Training.Counterfactuals;

/// <summary>
/// Judges policies that hold beds or overflow. It replays the real patients on the beds that were really staffed, where a bed can stay
/// free and a patient can go elsewhere, and holds that against staff's own practice on the same beds.
/// </summary>
internal sealed class PlacementTrial : IPolicyTrial
{
    /// <summary>How far a predicted change may be out, as a share of it. Chosen on synthetic departments.</summary>
    private const double ErrorShare = 0.15;

    // The share of a class that overflows may be off by the larger of these.
    private const double RelativeOverflowTolerance = 0.3;
    private const double OverflowShareTolerance = 0.02;

    private const string NotReproduced = "Replayed on the beds that were in use, staff's practice does not give what happened.";

    private readonly HistoryTrial _trial;
    private readonly Lazy<StaffedBedReplay> _replay;
    private readonly Lazy<OutcomeTable> _underPractice;
    private readonly Lazy<Obstacle?> _obstacle;

    public PlacementTrial(HistoryTrial trial)
    {
        _trial = trial;
        _replay = new Lazy<StaffedBedReplay>(() => new StaffedBedReplay(trial.Queue, trial.Patients, freeBedsMatter: true));
        _underPractice = new Lazy<OutcomeTable>(() => Play(trial.PracticeWithPlaces));
        _obstacle = new Lazy<Obstacle?>(() => BedsDoNotBind() ?? FreeBedsAreUnknown() ?? ReplayFails());
    }

    /// <summary>Null where the history can judge. Otherwise nothing may be compared.</summary>
    public Obstacle? Obstacle => _obstacle.Value;

    private QueueAnalysis Queue => _trial.Queue;

    public Comparison CompareWithPractice(CandidatePolicy policy) =>
        new(Play(policy), _underPractice.Value) { ErrorShare = ErrorShare, Real = _trial.Real, SharesMisfit = true };

    public Comparison Compare(OutcomeTable challenger, CandidatePolicy incumbent) =>
        new(challenger, Play(incumbent)) { ErrorShare = ErrorShare };

    private static Obstacle Contradiction(string why) => new(why, ContradictsModel: true);

    private static Obstacle Silence(string why) => new(why, ContradictsModel: false);

    private OutcomeTable Play(CandidatePolicy policy) => _replay.Value.Play(policy, new CapacityScenario());

    private Obstacle? BedsDoNotBind()
    {
        if (!_trial.Check.Passed)
            return Contradiction("The replay of this history is not trusted.");

        return Queue.Bottleneck.Kind switch
        {
            BottleneckKind.Beds => null,
            BottleneckKind.Other => Contradiction("Patients here hardly wait for beds, so a free bed is not what they lack."),
            BottleneckKind.Mixed => Contradiction("Patients here also wait for something else, so a free bed may not help them."),
            _ => Silence(Queue.Bottleneck.Why),
        };
    }

    private Obstacle? FreeBedsAreUnknown()
    {
        var stated = Queue.History.Unit;
        if (stated.Areas.Length > 1 && !Queue.HistoryNamesAreas)
            return Silence("The history does not say in which area patients lay; export that, and name it with --map area=COLUMN.");
        if (stated.Areas.Length > 1 && new Occupancy(stated).OwnUnitBeds() != Occupancy.NoLimit)
            return Silence("The areas share the unit's beds, so the history does not show when each had room.");
        if (Queue.Areas.FirstOrDefault(area => KeptBeds.AreSeenIn(Queue.Log, area)) is not { } keeping)
            return null;

        return Silence(
            $"In {stated.Areas[keeping.Index].Id} some patients get a bed at once while others wait, so staff seem to keep beds free "
                + "already, and the history does not show how many.");
    }

    private Obstacle? ReplayFails()
    {
        var check = CalibrationCheck.Of(Queue.Test, _trial.Model, _trial.Real, _underPractice.Value);
        var problems = _trial.Model.Classes.Select(OverflowProblem).OfType<string>().Concat(check.Problems);
        return problems.FirstOrDefault() is { } problem ? Contradiction($"{NotReproduced} {problem}") : null;
    }

    private string? OverflowProblem(PatientClass patients, int patientClass)
    {
        var real = _trial.Real.Of(OutcomeTotals.OverflowShare, patientClass);
        var replayed = _underPractice.Value.Of(OutcomeTotals.OverflowShare, patientClass).Mean;
        var tolerance = Math.Max(OverflowShareTolerance, Math.Max(RelativeOverflowTolerance * real.Mean, real.HalfWidth));
        return Math.Abs(replayed - real.Mean) > tolerance
            ? $"{100 * real.Mean:0.0}% of {patients.Name} patients overflowed, and {100 * replayed:0.0}% do in the replay."
            : null;
    }
}
