using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;

namespace Hospital.Training.Counterfactuals;

/// <summary>
/// A history made ready to judge on: its queue, its staff's rule, and whether a replay of it can be trusted.
/// Shadow evaluation and training both judge through it.
/// </summary>
internal sealed class HistoryTrial : IPolicyTrial
{
    // How far a predicted change may be out, as a share of it. Where beds do not bind, a class's work is less sure.
    private const double OrderErrorWhereBedsBind = 0.15;
    private const double OrderErrorElsewhere = 0.3;

    // Null for a history with no times of admission.
    private readonly Openings? _openings;
    private readonly ModelReplay _modelReplay;

    /// <param name="queue">Of the whole history.</param>
    /// <param name="period">The part of it that is judged. Staff's rule is fitted on what came before.</param>
    /// <param name="model">The unit, with what a history cannot show of each patient.</param>
    /// <param name="context">The seed and the threads.</param>
    public HistoryTrial(QueueAnalysis queue, EvaluationPeriod period, Unit model, RunContext context)
    {
        var log = queue.History;
        Period = period;
        Model = model;
        Queue = queue;
        Practice = log.HasAdmissionTimes ? StaffPractice.Of(Queue.Log, beforeHour: period.From) : StaffPractice.Assumed(model);
        PracticeWithPlaces = StaffPlacement.Of(Queue.Log, Practice.Policy, beforeHour: period.From);
        Patients = new ReplayedPatients(Queue.Log, model, period, context);
        HasWaits = log.HasAdmissionTimes;
        _openings = HasWaits ? new Openings(Queue, Patients.StartHour) : null;
        _modelReplay = new ModelReplay(log, model, period, Patients);

        Real = new OutcomeTable(model, period);
        Real.Add(queue.Log.Visits, queue.Log.Unit);
        UnderPractice = Play(Practice.Policy);
        Check = HasWaits ? CalibrationCheck.Of(Queue.Test, model, Real, UnderPractice) : CalibrationCheck.WithoutAdmissionTimes;
        Placements = new PlacementTrial(this);
    }

    public EvaluationPeriod Period { get; }

    public Unit Model { get; }

    public QueueAnalysis Queue { get; }

    public StaffPractice Practice { get; }

    /// <summary>Staff's rule, with where they put patients.</summary>
    public CandidatePolicy PracticeWithPlaces { get; }

    /// <summary>For holds and overflow, which openings cannot show.</summary>
    public PlacementTrial Placements { get; }

    public ReplayedPatients Patients { get; }

    /// <summary>False for a history with no times of admission, whose orders are played on the model's beds instead.</summary>
    public bool HasWaits { get; }

    /// <summary>What happened.</summary>
    public OutcomeTable Real { get; }

    /// <summary>The replay under staff's rule.</summary>
    public OutcomeTable UnderPractice { get; }

    public CalibrationCheck Check { get; }

    /// <summary>Whether the history gives the nurses of nearly every judged shift.</summary>
    public bool HasRealNurses => _modelReplay.HasRealNurses;

    private double OrderError => Queue.Bottleneck.Kind == BottleneckKind.Beds ? OrderErrorWhereBedsBind : OrderErrorElsewhere;

    /// <summary>Why these policies cannot be judged; null if they can. Only one that chooses places may have an obstacle.</summary>
    public Obstacle? ObstacleTo(params CandidatePolicy[] policies) => Array.Exists(policies, ChoosesPlaces) ? Placements.Obstacle : null;

    /// <summary>The replay that judges some policies, to which there is no obstacle, against each other and against staff.</summary>
    /// <remarks>Where overflow is allowed every policy uses it, which only the staffed beds can show.</remarks>
    public IPolicyTrial For(params CandidatePolicy[] policies)
    {
        var needsBeds = Model.AllowsOverflow || Array.Exists(policies, ChoosesPlaces);
        return needsBeds && Placements.Obstacle is null ? Placements : this;
    }

    /// <summary>As an order of the queue, on history's openings.</summary>
    public Comparison CompareWithPractice(CandidatePolicy policy) =>
        new(Play(policy), UnderPractice) { ErrorShare = OrderError, Real = HasWaits ? Real : null };

    public Comparison Compare(OutcomeTable challenger, CandidatePolicy incumbent) =>
        new(challenger, Play(incumbent)) { ErrorShare = OrderError };

    /// <summary>Replays the usual split of nurses under staff's own order, so that other splits can be held against it.</summary>
    public StaffingTrial ForStaffing()
    {
        var underUsualSplit = _modelReplay.Play(Practice.Policy, new FixedStaffingPolicy());
        var check = HasWaits ? CalibrationCheck.Of(Queue.Test, Model, Real, underUsualSplit) : Check;
        return new StaffingTrial(_modelReplay, underUsualSplit, check);
    }

    private static bool ChoosesPlaces(CandidatePolicy policy) => policy.Priority is IPlacementPolicy;

    private OutcomeTable Play(CandidatePolicy policy)
    {
        if (_openings is null)
            return _modelReplay.Play(policy, new FixedStaffingPolicy());

        return Patients.Play(Queue.Log.Unit, start => new OpeningsRun(_openings, Queue.Log.Unit, policy, start).Run(Patients.Hours));
    }
}
