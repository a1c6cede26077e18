using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Trainers;
using MathNet.Numerics;

namespace Hospital.Tests.Training;

/// <summary>The simulator against closed forms. A figure must lie within twice its own 95% interval, which must itself be narrow.</summary>
public sealed class SimulatorTests
{
    private const string Hour = "{'distribution': 'exponential', 'meanHours': 1}";

    [Theory]
    [InlineData(Hour)]
    [InlineData("{'distribution': 'lognormal', 'meanHours': 1, 'sdHours': 1.5}")]
    [InlineData("{'distribution': 'lomax', 'shape': 4, 'scaleHours': 3}")]
    public void Blocking_is_Erlang_B_whatever_the_stay(string stay)
    {
        var terms = Enumerable.Range(0, 6).Select(n => Math.Pow(4, n) / SpecialFunctions.Factorial(n)).ToList();

        Agrees(terms[^1] / terms.Sum(), One($"'beds': 5", $"'limit': 5, 'arrivalsPerHour': 4, 'stay': {stay}").BlockedShare!.Value);
    }

    [Fact]
    public void Waits_are_Erlang_C()
    {
        var queued = Math.Pow(4, 5) / 120 / 0.2;
        var waits = queued / (queued + Enumerable.Range(0, 5).Sum(n => Math.Pow(4, n) / SpecialFunctions.Factorial(n)));

        var got = One("'beds': 5", $"'targetMinutes': 30, 'arrivalsPerHour': 4, 'stay': {Hour}");

        Agrees(60 * waits, got.WaitMinutes);
        Agrees(4 * waits, got.Waiting);
        Agrees(4, got.InBed);
        Agrees(60 * Math.Log(waits / 0.1), got.Wait90Minutes);
        Agrees(1 - (waits * Math.Exp(-0.5)), got.WithinTargetShare!.Value);
    }

    [Theory]
    [InlineData("'beds': 4", "'patience': {'distribution': 'exponential', 'meanHours': 2}", 0.5, 0)]
    [InlineData("'nurses': 2", "'patientsPerNurse': 2, 'patience': {'distribution': 'exponential', 'meanHours': 0.5}", 2, 0)]
    [InlineData("'beds': 4", "'limit': 12, 'slowdown': {'ratePerPatient': 0.04}", 0, 0.04)]
    public void Queues_are_those_of_the_birth_death_chain_as_in_Erlang_A(string unit, string more, double leaving, double slowing)
    {
        var weights = new List<double> { 1 };
        for (var n = 1; n <= (slowing > 0 ? 12 : 200); n++)
            weights.Add(weights[^1] * 4.5 / ((Math.Min(n, 4) * (1 - (slowing * n))) + (Math.Max(0, n - 4) * leaving)));
        var queue = weights.Select((weight, n) => weight * Math.Max(0, n - 4)).Sum() / weights.Sum();

        var got = One(unit, $"'arrivalsPerHour': 4.5, 'stay': {Hour}, {more}");

        Agrees(queue, got.Waiting);
        Agrees(queue * leaving / 4.5, got.LeftShare);
    }

    // Loads of 0.3 and 0.4, and second moments of 1.25 and 2: the residual work is 0.1875 for the first class and 0.5875 for both.
    [Theory]
    [InlineData("gamma", false, 0.5875 / 0.7, 0.5875 / 0.7 / 0.3)]
    [InlineData("weibull", true, 0.1875 / 0.7, (0.5875 / 0.7 / 0.3) + (0.3 / 0.7))]
    public void Priority_waits_follow_Cobham_with_and_without_preemption(string distribution, bool preemptive, double first, double second)
    {
        var got = Run($$"""
            'beds': 1, 'preemptive': {{(preemptive ? "true" : "false")}}, 'classes': [
              {'id': '1', 'arrivalsPerHour': 0.3, 'stay': {'distribution': '{{distribution}}', 'meanHours': 1, 'sdHours': 0.5} },
              {'id': '2', 'arrivalsPerHour': 0.4, 'stay': {{Hour}} }]
            """, hours: 150_000).Classes;

        Agrees(60 * first, got["1"].WaitMinutes);
        Agrees(60 * second, got["2"].WaitMinutes);
    }

    [Fact]
    public void Arrivals_follow_the_hour()
    {
        var unit = Make.UnitOf(
            $"'classes': [{{'id': '1', 'arrivalsPerHour': [{string.Join(',', Enumerable.Range(0, 24).Select(h => h % 3 * 5))}], "
            + $"'stay': {Hour}}}]");
        var patients = new SimulatedArrival[200_000];

        new ModelArrivals(unit, 30.5, new Random(1)).Fill(patients);

        var byHour = patients.CountBy(patient => (int)(30.5 + patient.Hours) % 3).ToDictionary();
        Assert.DoesNotContain(0, byHour.Keys);
        Assert.Equal(2, (double)byHour[2] / byHour[1], 0.03);
        Assert.Equal(5, patients.Length / patients[^1].Hours, 0.05);
    }

    // One bed, and three who come at hours 0, 1 and 2 for 2 hours each. The first stay is never slowed.
    [Theory]
    [InlineData("{'hoursPerHourWaited': 0.5, 'upToHours': 2}", 2.0, 4.5, 7.5)]
    [InlineData("{'above': 0, 'factor': 1.5}", 3.0, 6.0, 9.0)]
    [InlineData("{'above': 1, 'factor': 2}", 2.0, 4.0, 6.0)]
    public void Slowdown_lengthens_a_traced_stay_as_worked_by_hand(string slowdown, params double[] departures)
    {
        var unit = Make.UnitOf($"'beds': 1, 'classes': [{{'id': '1', 'stay': {Hour}, 'slowdown': {slowdown}}}]");
        var trace = Enumerable.Range(0, 3)
            .Select(hour => new SimulatedArrival(hour == 2 && slowdown.Contains("'above': 1") ? 4 : hour, 0, 2, double.PositiveInfinity)).ToArray();
        var experiment = new Experiment(unit, 20, 0, 1, new RunContext()) { Arrivals = _ => new RecordedArrivals(trace) };

        var feed = SimulatedFeed.Draw(experiment, new AcuityPolicy(), new FixedStaffingPolicy(), Make.At("00:00"));

        Assert.Equal(departures, feed.OfType<Discharge>().Select(end => (end.At - Make.At("00:00")).TotalHours));
    }

    [Fact]
    public void A_census_drains_as_a_pure_death_process()
    {
        var unit = Make.UnitOf($"'beds': 2, 'classes': [{{'id': '1', 'arrivalsPerHour': 0, 'stay': {Hour}}}]");
        var census = new WhatIfState(0, [4], [2], [1], null);
        var experiment = new Experiment(unit, 50, 0, 4000, new RunContext())
        {
            AdjustStart = (start, random) => start with { InitialPatients = [.. HeadCountSampler.Draw(census, unit, random)] },
        };

        // Each of 4, 3, 2 and 1 wait for half an hour.
        Agrees(5.0 / 50, SimulationReport.Of(unit, experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy())).Classes["1"].Waiting);
    }

    [Theory]
    [InlineData("'beds': 0", 5000, "Starved")]
    [InlineData("'nurses': 0", 1e9, "grew without bound")]
    [InlineData("'beds': 2", 5000, "growing without bound")]
    public void A_unit_that_cannot_keep_up_is_a_result_with_a_warning(string unit, double hours, string warning) =>
        Assert.Contains(Run($"{unit}, 'classes': [{{'id': '1', 'arrivalsPerHour': 3, 'stay': {Hour}}}]", hours, runs: 2).Warnings, text =>
            text.Contains(warning));

    [Fact]
    public void The_seed_decides_the_result_and_the_patients_whatever_the_threads_or_policy()
    {
        var unit = SiteReader.Read(Repository.Read("config/ed.json"), "ed").Units[0];
        var reports = new[] { (1, "fifo"), (4, "fifo"), (4, "acuity") }
            .Select(each => unit.Simulate(unit.Priority(each.Item2), 500, context: new RunContext { Threads = each.Item1 })).ToList();

        Assert.Equal(reports[0].Classes, reports[1].Classes);
        Assert.Equal(reports[0].Patients, reports[2].Patients);
        Assert.NotEqual(reports[0].Cost, reports[2].Cost);
        Assert.Empty(reports[0].Warnings);
    }

    [Fact]
    public void A_patient_allocates_nothing()
    {
        var unit = AbandonmentPaper.FiveLevelEd;
        var simulation = new Experiment(unit, 1, 0, 1, new RunContext()).StartRun(0, unit.Priority("gc-mu-h"), new FixedStaffingPolicy());
        simulation.RunUntil(300);
        var before = GC.GetAllocatedBytesForCurrentThread();

        simulation.RunUntil(1000);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    [Theory]
    [InlineData("gc-mu-h")]
    [InlineData("idle-avoid")]
    [InlineData("target-allocation")]
    public void Every_simulated_admission_is_one_that_the_live_engine_advised(string policy)
    {
        // The engine also ranks a patient who is still in triage, whom simulated staff cannot call.
        var withoutTriage = Regex.Replace(Repository.Read("config/ed.json"), "\"triage\": {.*},", "");
        var site = SiteReader.Read(withoutTriage, "ed").WithPolicy(PolicyKind.Priority, policy);
        var pair = PolicyPair.Train(site, site.Units[0], new RunContext());
        var from = Make.At("2026-01-05T12:00:00Z");
        var feed = SimulatedFeed.Draw(
            new Experiment(site.Units[0], 24 * 20, 0, 1, new RunContext()),
            (IPriorityPolicy)pair.Priority.Rule,
            (IStaffingPolicy)pair.Staffing.Rule,
            from);
        PatientPriority? advice = null;
        var replayer = new Replayer(
            ConfigurationLoader.For(site, new PolicyTrainer()), decision => advice = decision as PatientPriority ?? advice);
        replayer.Play(new CapacityChange { Id = "start", At = from, Unit = "ed", Bed = "R1", Status = BedStatus.Open });

        var (chosen, advised) = (0, 0);
        foreach (var read in feed)
        {
            replayer.AdvanceTo(read.At);
            if (read is Admission admission && advice!.Waiting > 1)
            {
                chosen++;
                advised += advice.Queue.Any(patient => patient.Visit == admission.Visit && patient.Area == admission.Area) ? 1 : 0;
            }

            replayer.Play(read);
        }

        // The feed is in whole seconds, so two events in one second may reach the engine in the other order.
        Assert.InRange(chosen, 200, 2000);
        Assert.InRange(advised, chosen - 2, chosen);
    }

    [Theory]
    [InlineData("acuity")]
    [InlineData("c-mu")]
    [InlineData("max-pressure")]
    [InlineData("shortest-queue")]
    [InlineData("longest-queue")]
    [InlineData("fifo")]
    public void Remembering_a_preemptive_units_plans_changes_no_result(string name)
    {
        var unit = Make.UnitOf($"'preemptive': true, 'shifts': ['07:00', '19:00'], 'nurses': [4, 3], {Sites.SlowAndQuick()}");
        var policy = unit.Priority(name);

        Assert.Equal(unit.Simulate(new AskedEveryTime(policy), 3000).Cost, unit.Simulate(policy, 3000).Cost);
    }

    private static void Agrees(double expected, Estimate got)
    {
        Assert.InRange(got.HalfWidth, 0, 0.04 * expected);
        Assert.Equal(expected, got.Mean, (2 * got.HalfWidth) + 1e-12);
    }

    private static ClassReport One(string unit, string patients) =>
        Run($"{unit}, 'classes': [{{'id': '1', {patients}}}]", hours: 40_000).Classes["1"];

    private static SimulationReport Run(string unit, double hours, int runs = 16) =>
        Make.UnitOf(unit).Simulate(new AcuityPolicy(), hours, runs);

    private sealed class AskedEveryTime(IPriorityPolicy policy) : IPriorityPolicy
    {
        public void Score(in PriorityInput input, Span<double> scores) => policy.Score(input, scores);

        public string Explain(in PriorityInput input, int patientClass) => policy.Explain(input, patientClass);
    }
}
