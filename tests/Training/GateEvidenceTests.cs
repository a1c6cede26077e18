using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Gate;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>What goes wrong in a simulated run, or in a replayed history, reaches the gate.</summary>
public sealed class GateEvidenceTests
{
    private const double Never = double.PositiveInfinity;

    private static readonly Unit Unit = UnitOf(Sites.SlowAndQuick());
    private static readonly EvaluationPeriod Period = new(From: 168, BlockHours: 168, Blocks: 3);
    private static readonly AccumulatingPolicy Broken = new([double.NaN, double.NaN]);

    [Fact]
    public void A_policy_that_fails_in_a_run_is_known_to_have()
    {
        Assert.NotNull(PolicyEvidence.Of(Simulate(Broken)).Fault);
        Assert.Null(PolicyEvidence.Of(Simulate(new FifoPolicy())).Fault);
    }

    [Fact]
    public void One_run_that_overflowed_is_enough()
    {
        var runs = Simulate(new FifoPolicy());

        Assert.False(PolicyEvidence.Of(runs).Overflowed);
        Assert.True(PolicyEvidence.Of(runs.SetItem(1, runs[1] with { Overflowed = true })).Overflowed);
    }

    [Fact]
    public void Those_who_still_wait_as_a_run_ends_count_toward_the_wait()
    {
        // The four beds go at once and are never given up, so the fifth patient waits from hour 1 to hour 11.
        var patients = Enumerable.Repeat(new SimulatedArrival(Hours: 1, Class: 0, StayHours: 99, PatienceHours: Never), 5).ToArray();
        var experiment = new Experiment(Unit, 11, 0, 2, new RunContext()) { Arrivals = _ => new RecordedArrivals(patients) };

        var evidence = PolicyEvidence.Of(experiment.Run(new FifoPolicy(), new FixedStaffingPolicy())).Classes[0];

        Assert.Equal((10, 8), (evidence.Came, evidence.Seen));
        Assert.Equal(600.0 / 5, evidence.WaitMinutes[0], 1e-6);
    }

    [Fact]
    public void Those_who_still_wait_as_a_replay_ends_count_toward_the_wait()
    {
        var table = new OutcomeTable(Unit, Period);
        table.Add(
        [
            new Visit(ArrivalHour: 200, AdmissionHour: 200, DepartureHour: 201, Class: 0),
            new Visit(ArrivalHour: 300, AdmissionHour: Never, DepartureHour: 301, Class: 0),
            new Visit(ArrivalHour: Period.To - 10, AdmissionHour: Never, DepartureHour: Never, Class: 0),
        ]);

        var evidence = table.ToEvidence().Classes[0];

        Assert.Equal((3, 1), (evidence.Came, evidence.Seen));
        Assert.Equal(600.0 / 2, evidence.WaitMinutes.Average(), 1e-6);
        Assert.Equal(0.5, evidence.LeftShare.Average(), 1e-6);
    }

    [Fact]
    public void A_policy_that_fails_in_a_replay_is_known_to_have()
    {
        Assert.NotNull(Replay(Broken, visits: 2000).Fault);
        Assert.Null(Replay(new FifoPolicy(), visits: 2000).Fault);
    }

    [Fact]
    public void A_replay_that_overflowed_is_known_to_have()
    {
        Assert.False(Replay(new AcuityPolicy(), visits: 2000).Overflowed);
        Assert.True(Replay(new AcuityPolicy(), visits: PatientSlots.MaxPatients + 2000).Overflowed);
    }

    private static ImmutableArray<RunResult> Simulate(IPriorityPolicy priority) =>
        new Experiment(Unit, 200, 0, 3, new RunContext()).Run(priority, new FixedStaffingPolicy());

    /// <summary>Far more patients than the beds can take, of each class by turns.</summary>
    private static PolicyEvidence Replay(IPriorityPolicy priority, int visits)
    {
        var arrivals = Enumerable.Range(0, visits).Select(index => Period.To * index / visits);
        var log = new VisitLog(Unit, Histories.Start, [.. arrivals.Select((at, n) => new Visit(at, at, at + 4, n % 2))], Period.To, []);
        var replay = new ModelReplay(log, Unit, Period, new ReplayedPatients(log, Unit, Period, new RunContext()));
        return replay.Play(new CandidatePolicy("tried", Unit, priority), new FixedStaffingPolicy()).ToEvidence();
    }
}
