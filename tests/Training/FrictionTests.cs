using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Staffing;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Simulation;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>Triage, turnover and beds by the hour, in the simulator and in what is expected of a shift.</summary>
public sealed class FrictionTests
{
    private const double Never = double.PositiveInfinity;
    private const string HourStays = "'arrivalsPerHour': 0.5, 'stay': {'distribution': 'exponential', 'meanHours': 1}";
    private const string QuarterHourTriage = "'triage': {'distribution': 'gamma', 'meanHours': 0.25, 'sdHours': 0.2}";

    [Fact]
    public void Triage_adds_its_mean_to_the_wait_of_an_M_M_1_queue_and_counts_as_waiting()
    {
        var unit = UnitOf($"'beds': 1, 'classes': [{{'id': 'a', {HourStays}, {QuarterHourTriage}}}]");

        var report = unit.Simulate(new AcuityPolicy(), 400_000).Classes["a"];

        // Those who leave triage are still a Poisson stream, so they wait an hour in line; and Little's law holds.
        Assert.Equal(75, report.WaitMinutes.Mean, tolerance: 1);
        Assert.Equal(0.5 * 1.25, report.Waiting.Mean, tolerance: 0.01);
    }

    [Fact]
    public void Turnover_lengthens_the_wait_as_Pollaczek_and_Khinchine_say_but_not_the_stay()
    {
        var unit = UnitOf($"'beds': 1, 'turnoverMinutes': 30, 'classes': [{{'id': 'a', {HourStays}}}]");

        var report = unit.Simulate(new AcuityPolicy(), 1_000_000).Classes["a"];

        const double MeanSquareOfService = 1 + (1.5 * 1.5);
        Assert.Equal(60 * 0.5 * MeanSquareOfService / (2 * (1 - 0.75)), report.WaitMinutes.Mean, tolerance: 4);
        Assert.Equal(0.5, report.InBed.Mean, tolerance: 0.005);
    }

    [Fact]
    public void A_patient_whose_triage_was_slow_keeps_the_place_that_their_arrival_earned()
    {
        var admitted = AdmissionHours(
            "'beds': 1, 'classes': [{'id': 'a'}]",
            new SimulatedArrival(Hours: 0, Class: 0, StayHours: 3, Never),
            new SimulatedArrival(Hours: 1, Class: 0, StayHours: 1, Never, TriageHours: 1.5),
            new SimulatedArrival(Hours: 2, Class: 0, StayHours: 1, Never, TriageHours: 0.1),
            new SimulatedArrival(Hours: 2.2, Class: 0, StayHours: 1, Never, TriageHours: 6));

        Assert.Equal([0, 3, 4, 8.2], admitted);
    }

    [Fact]
    public void Patience_runs_from_the_end_of_triage()
    {
        var admitted = AdmissionHours(
            "'beds': 1, 'classes': [{'id': 'a'}]",
            new SimulatedArrival(Hours: 0, Class: 0, StayHours: 3, Never),
            new SimulatedArrival(Hours: 0.5, Class: 0, StayHours: 1, PatienceHours: 1, TriageHours: 1),
            new SimulatedArrival(Hours: 1, Class: 0, StayHours: 1, PatienceHours: 1, TriageHours: 1.5));

        Assert.Equal([0, Never, 3], admitted);
    }

    [Fact]
    public void A_bed_closes_once_its_patient_has_left_and_opens_on_the_hour()
    {
        var admitted = AdmissionHours(
            $"'beds': 2, 'staffedBeds': {ByHour(2, 2, 1, 1, 1, 1, 1, 2)}, 'classes': [{{'id': 'a'}}]",
            new SimulatedArrival(Hours: 1, Class: 0, StayHours: 2, Never),
            new SimulatedArrival(Hours: 1, Class: 0, StayHours: 9, Never),
            new SimulatedArrival(Hours: 1.5, Class: 0, StayHours: 1, Never));

        Assert.Equal([1, 1, 7], admitted);
    }

    [Fact]
    public void An_area_that_is_closing_takes_no_bed_from_another()
    {
        var admitted = AdmissionHours(
            $$"""
            'areas': [{'id': 'fast', 'beds': 1, 'staffedBeds': {{ByHour(1, 0)}}, 'classes': ['b']}, {'id': 'main', 'beds': 1, 'classes': ['a']}],
            'classes': [{'id': 'a'}, {'id': 'b'}]
            """,
            new SimulatedArrival(Hours: 0.5, Class: 1, StayHours: 5, Never),
            new SimulatedArrival(Hours: 2, Class: 0, StayHours: 1, Never));

        Assert.Equal([0.5, 2], admitted);
    }

    [Fact]
    public void A_simulated_feed_tells_the_engine_of_triage_and_of_every_bed_that_is_closed()
    {
        var site = SiteOf($$"""
            'beds': 3, 'staffedBeds': {{ByHour(1, 1, 1, 1, 1, 1, 3)}}, 'turnoverMinutes': 40, 'priority': 'acuity',
            'classes': [{'id': 'a', 'arrivalsPerHour': 1.2, 'stay': {'distribution': 'exponential', 'meanHours': 1}, {{QuarterHourTriage}} }]
            """);
        var instants = Histories.Draw(site, days: 10).GroupBy(unitEvent => unitEvent.At).ToList();
        var engine = new Scenario(site, Histories.Start);

        var waitingWithClass = 0;
        foreach (var events in instants)
        {
            // The simulator has filled every open bed that it could, so only a patient in triage can be advised one.
            var queue = engine.When(events).Unit.Priority?.Queue ?? [];
            var triaged = queue.Where(patient => patient.Class is not null).ToList();
            Assert.DoesNotContain(triaged, patient => patient.Admit);
            waitingWithClass += triaged.Count;
        }

        Assert.InRange(waitingWithClass, 500, int.MaxValue);
        Assert.Contains(instants.SelectMany(events => events), unitEvent => unitEvent is Arrival { Class: null });
    }

    [Fact]
    public void A_shift_expects_the_beds_that_will_be_staffed_less_those_in_turnover()
    {
        var unit = UnitOf(
            $"'beds': 20, 'staffedBeds': {ByHour(8, 8, 8, 8, 8, 8, 20)}, 'turnoverMinutes': 15, 'classes': [{{'id': 'a', {HourStays}}}]");
        var atNight = new Occupancy(unit);
        atNight.SetBeds(Occupancy.NoLimit, [8]);

        // Four hours of 8 beds and eight of 20, of whose time a fifth is turnover.
        Assert.Equal(13, new StaffingInput(atNight, nurses: 9, startHourOfWeek: 2, hours: 12).BedsIn(0));
    }

    [Fact]
    public void The_wait_that_a_shift_expects_includes_triage()
    {
        var unit = UnitOf($"'classes': [{{'id': 'a', {HourStays}, {QuarterHourTriage}}}]");
        var forecast = new ShiftForecast(AreaQueueModels.Of(unit)!.Value);

        Assert.Equal(0.25, forecast.MeanWaitHours(new StaffingInput(new Occupancy(unit), 50, 7, 12), area: 0, nurses: 50), 1e-6);
    }

    [Theory]
    [InlineData("'beds': 5, 'staffedBeds': 6", "units[0].staffedBeds is 6")]
    [InlineData("'areas': [{'id': 'a', 'staffedBeds': [1, 2]}]", "areas[0].staffedBeds has 2 numbers; give one, 24 from midnight")]
    [InlineData("'turnoverMinutes': -1", "units[0].turnoverMinutes is -1")]
    [InlineData("'preemptive': true, 'turnoverMinutes': 5", "preemptive cannot go with triage, turnoverMinutes or staffedBeds")]
    public void A_bad_friction_is_refused_by_its_place(string unit, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => UnitOf(unit)).Message);

    [Fact]
    public void A_unit_with_frictions_is_not_solved_as_if_it_had_none()
    {
        var unit = UnitOf($"'beds': 2, 'turnoverMinutes': 9, 'classes': [{{'id': 'a', {HourStays}}}, {{'id': 'b', {HourStays}}}]");

        Assert.Contains("so it is no Markov model", Assert.Throws<InvalidInputException>(() => unit.Priority("exact")).Message);
    }

    /// <summary>24 numbers from midnight. The last that is given holds for the rest of the day.</summary>
    private static string ByHour(params int[] first) =>
        $"[{string.Join(',', Enumerable.Range(0, 24).Select(hour => first[Math.Min(hour, first.Length - 1)]))}]";

    private static IEnumerable<double> AdmissionHours(string unit, params SimulatedArrival[] patients)
    {
        var recorder = new AdmissionRecorder([.. patients.Select(_ => Never)]);
        var start = new SimulationStart(new RecordedArrivals(patients), new Random(1)) { Observer = recorder };
        new UnitSimulation(UnitOf(unit), new AcuityPolicy(), new FixedStaffingPolicy(), start).RunUntil(20);
        return recorder.Hours.Select(hours => Math.Round(hours, 6));
    }

    private sealed record AdmissionRecorder(double[] Hours) : ISimulationObserver
    {
        public void Admitted(long patient, double hours, int area) => Hours[patient] = hours;

        public void Departed(long patient, double hours, bool leftUnseen)
        {
        }
    }
}
