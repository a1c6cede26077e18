using System.Globalization;
using System.Text.RegularExpressions;
using Hospital.Policies.Capacity;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Holds;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Reproduction;
using Hospital.Reproduction.Holds;
using Hospital.Tests.Harness;
using Hospital.Training.Holds;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>The policy <c>bed-value</c>, and the simulator's holds, overflow and discharge hours.</summary>
public sealed class BedValuePolicyTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void In_a_small_unit_it_is_within_3_percent_of_the_optimum_and_acuity_costs_what_it_exactly_should(int index)
    {
        var (_, unit, atOnce, optimum) = HoldCases.Small[index];
        var experiment = Experiment.OfSize(unit, patients: 2_000_000, new RunContext(Seed: 5));

        Assert.Equal(1, experiment.MeanCost(new AcuityPolicy(), new FixedStaffingPolicy()) / atOnce, tolerance: 0.02);
        Assert.Equal(1, experiment.MeanCost(unit.Priority("bed-value"), new FixedStaffingPolicy()) / optimum, tolerance: 0.03);
    }

    [Fact]
    public void Across_five_wards_the_chains_alone_beat_overflow_by_night_or_when_crowded()
    {
        var unit = HoldCases.FiveWards().Units[0];
        var rounds = new AreaRounds(unit, new RunContext()) { StartsFromFreeOverflow = true };
        var policy = Enumerable.Range(0, 6).Select(_ => rounds.Next()).ToList()[^1];
        var thresholds = ThresholdRule.AtOnce(unit) with { NightFrom = 19, NightHours = 10, Crowded = 8 };
        var experiment = Experiment.OfSize(unit, patients: 400_000, new RunContext(Seed: 5));

        var ratio = experiment.MeanCost(policy, new FixedStaffingPolicy()) / experiment.MeanCost(thresholds, new FixedStaffingPolicy());

        Assert.InRange(ratio, 0.8, 0.995);
    }

    [Fact]
    public void In_one_queue_a_patient_costs_what_the_closed_form_says()
    {
        var unit = UnitOf("""
            'beds': 1, 'classes': [{'id': 'a', 'arrivalsPerHour': 0.5, 'cost': {'waiting': 1},
                                    'stay': {'distribution': 'exponential', 'meanHours': 1}}]
            """);

        var values = new AreaRounds(unit, new RunContext()).Next().Classes[0];

        // In an M/M/1 queue, the patient who makes n present adds (n − 1 + ρ) / (μ − λ) to all the waiting to come.
        Assert.Equal(1, values.In(area: 0).BedValue.At(hourOfWeek: 0, room: 1, queue: 0), tolerance: 0.02);
        Assert.Equal(3, values.WaitCost.At(hourOfWeek: 0, room: 0, queue: 0), tolerance: 0.05);
        Assert.Equal(7, values.WaitCost.At(hourOfWeek: 0, room: 0, queue: 2), tolerance: 0.1);
    }

    [Fact]
    public void The_chance_in_a_reason_is_how_often_it_comes_true_in_an_ed_with_a_tide()
    {
        var unit = HoldCases.BusyEd();
        var policy = new AreaRounds(unit, new RunContext()).Next();
        var watch = new FirstEventWatch(patientClass: 1, watchedArea: 1);
        var experiment = new Experiment(unit, Hours: 0, WarmupHours: 0, Runs: 1, new RunContext())
        {
            AdjustStart = (start, _) => start with { Observer = watch },
        };
        var run = experiment.StartRun(0, policy, new FixedStaffingPolicy());
        var claims = new List<(int Hour, double Said, int Watch)>();
        for (var hour = 100; hour < 100_000; hour++)
        {
            run.RunUntil(hour + 0.3);
            if (run.Occupancy.RoomIn(area: 1, patientClass: 2) is not (1 or 2))
                continue;

            var input = new PriorityInput(run.Occupancy, new PlanningTime(0, (hour % HourlyProfile.HoursPerWeek) + 0.3, 0));
            claims.Add((hour % 24, ChanceIn(policy.ExplainWait(input, patientClass: 2)), watch.Start()));
        }

        run.RunUntil(100_100);
        var byPartOfDay = claims.GroupBy(claim => claim.Hour / 4).Where(part => part.Count() > 1000).ToList();
        Assert.InRange(byPartOfDay.Count, 4, 6);

        // The words are rounded, by up to half the gap between 1 in 4 and 1 in 3.
        Assert.All(byPartOfDay, part => Assert.Equal(
            part.Average(claim => watch.ArrivalCameFirst[claim.Watch] ? 1.0 : 0), part.Average(claim => claim.Said), tolerance: 0.04));
    }

    [Theory]
    [InlineData(0.004, "under 1 in 100")]
    [InlineData(0.05, "1 in 20")]
    [InlineData(0.41, "2 in 5")]
    [InlineData(0.52, "1 in 2")]
    [InlineData(0.74, "3 in 4")]
    [InlineData(0.9, "9 in 10")]
    [InlineData(0.999, "over 99 in 100")]
    public void A_chance_is_said_as_the_nearest_plain_fraction(double chance, string words) => Assert.Equal(words, ChanceWords.Of(chance));

    [Theory]
    [InlineData(10, 30, 14.5, 38.5)]
    [InlineData(10, 2, 14.5, 14.5)]
    [InlineData(16, 2, 14.5, 38.5)]
    [InlineData(22, 3, 0.5, 24.5)]
    public void A_stay_ends_on_its_date_at_the_hour_drawn_and_never_before_its_start(double start, double stay, double time, double end) =>
        Assert.Equal(end, DischargeHours.EndOfStay(start, stay, time));

    [Fact]
    public void With_discharge_hours_the_simulator_fills_the_beds_that_the_longer_stays_need()
    {
        var atNoon = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour == 12 ? 1 : 0));
        var unit = UnitOf($$"""
            'classes': [{'id': 'a', 'arrivalsPerHour': 1, 'dischargeHours': [{{atNoon}}],
                         'stay': {'distribution': 'gamma', 'meanHours': 0.01, 'sdHours': 0.001} }]
            """);

        // Everybody stays until the next noon hour, which for arrivals that are even over the day is 12 hours on average.
        Assert.Equal(12, unit.Simulate(new AcuityPolicy(), hours: 20_000).Classes["a"].InBed.Mean, tolerance: 0.15);
        Assert.Equal(12, DischargeRates.Of(unit.Classes[0]).MeanStayHours, tolerance: 0.15);
    }

    [Fact]
    public void It_is_raced_only_where_the_site_allows_holds_or_overflow()
    {
        Assert.Contains(PolicyRace.AllEntries(HoldCases.Small[0].Unit, PolicyKind.Priority), entry => entry.Name == "bed-value");
        Assert.DoesNotContain(PolicyRace.AllEntries(UnitOf(ThreeClasses), PolicyKind.Priority), entry => entry.Name == "bed-value");
        Assert.True(HoldCases.Small[0].Unit.IsWorthRacing(PolicyKind.Priority));
    }

    [Fact]
    public void Its_file_is_refused_once_a_class_may_go_to_an_area_that_it_did_not_value()
    {
        var unit = HoldCases.Small[1].Unit;
        var file = new QuickTrainer().Train(unit, new PolicyChoice("bed-value"));
        var edited = unit with { Areas = unit.Areas.SetItem(0, unit.Areas[0] with { Overflow = [1] }) };

        Assert.Throws<InvalidInputException>(() => PolicyFile.Read(file.Text, edited, PolicyKind.Priority));
    }

    private static double ChanceIn(string reason)
    {
        var fraction = Regex.Match(reason, @": (\d+) in (\d+) chance that a Class 2 patient arrives before anybody leaves main");
        return Number(fraction.Groups[1]) / Number(fraction.Groups[2]);

        static double Number(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);
    }

    /// <summary>From each moment that it is asked to watch, sees whether a class arrives before anybody leaves an area.</summary>
    private sealed class FirstEventWatch(int patientClass, int watchedArea) : ISimulationObserver
    {
        private readonly HashSet<long> _inArea = [];
        private int _watches;

        public List<bool> ArrivalCameFirst { get; } = [];

        public int Start() => _watches++;

        public void Arrived(long patient, in SimulatedArrival arrival)
        {
            if (arrival.Class == patientClass)
                Settle(arrivalCameFirst: true);
        }

        public void Admitted(long patient, double hours, int area)
        {
            if (area == watchedArea)
                _inArea.Add(patient);
        }

        public void Departed(long patient, double hours, bool leftUnseen)
        {
            if (_inArea.Remove(patient))
                Settle(arrivalCameFirst: false);
        }

        private void Settle(bool arrivalCameFirst) =>
            ArrivalCameFirst.AddRange(Enumerable.Repeat(arrivalCameFirst, _watches - ArrivalCameFirst.Count));
    }
}
