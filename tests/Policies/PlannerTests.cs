using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Tests.Harness;
using Hospital.Training.Simulation;

namespace Hospital.Tests.Policies;

public sealed class PlannerTests
{
    private const string Classes = "'classes': [{'id': '1', 'protected': true}, {'id': '2', 'maxWaitMinutes': 120}, {'id': '3'}]";

    [Fact]
    public void A_policy_may_pick_any_area_with_room()
    {
        var unit = Make.UnitOf($"'areas': [{{'id': 'a', 'beds': 2}}, {{'id': 'b', 'beds': 1}}], {Classes}");

        var plan = Plan(unit, new PicksLastArea(), waiting: [0, 0, 4]);

        Assert.Equal([1, 0, 0, Area.None], plan.Entries.ToArray().Select(entry => entry.Placement.Area));
        Assert.Null(plan.Fault);
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void A_policy_keeps_free_no_more_beds_than_the_area_allows(int holdUpTo, int admitted)
    {
        var plan = Plan(Holding(beds: 3, holdUpTo), new AdmitsNobody(), waiting: [0, 0, 5]);

        Assert.Equal(admitted, plan.Entries.ToArray().Count(entry => entry.Placement.Admits));
        Assert.Equal(holdUpTo > 0, plan.HeldAreas.Has(0));
    }

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(1, 2.5, true)]
    [InlineData(1, 1.5, false)]
    public void No_bed_is_kept_from_a_protected_or_overdue_patient(int patientClass, double waitedHours, bool admitted)
    {
        var waiting = new int[3];
        waiting[patientClass] = 1;

        var plan = Plan(Holding(beds: 1, holdUpTo: 1), new AdmitsNobody(), waiting, waitedHours);

        Assert.Equal(admitted, plan.Entries[0].Placement.Admits);
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(15, 0.25)]
    public void A_hold_is_looked_at_again_when_the_patient_is_overdue_or_the_policy_asks(int reviewMinutes, double hours)
    {
        var plan = Plan(Holding(beds: 1, holdUpTo: 1), new AdmitsNobody(reviewMinutes), waiting: [0, 1, 0], waitedHours: 1.5);

        Assert.Equal(hours, plan.LookAgainHours, 0.001);
    }

    [Fact]
    public void In_the_simulator_a_hold_ends_by_the_clock_alone()
    {
        SimulatedArrival[] arrivals = [new(Hours: 1, Class: 1, StayHours: 1, PatienceHours: double.PositiveInfinity)];
        var start = new SimulationStart(new RecordedArrivals(arrivals), new Random(1));

        var run = new UnitSimulation(Holding(beds: 1, holdUpTo: 1), new AdmitsNobody(), new FixedStaffingPolicy(), start).Measure(0, 10);

        Assert.Equal(120, run.Classes[1].WaitMinutes, 0.1);
    }

    [Fact]
    public void A_policy_that_failed_is_tried_again_at_the_next_decision()
    {
        var unit = Make.UnitOf($"'beds': 1, {Classes}");
        var planner = new AdmissionPlanner(unit, new FailsOnce());
        var state = StateOf(unit, waiting: [0, 1, 1], waitedHours: 0);

        var failed = planner.PlanQueue(state, default, 9);
        Assert.Equal(("it threw InvalidOperationException.", 1), (failed.Fault, failed.Entries[0].Class));

        var recovered = planner.PlanQueue(state, default, 9);
        Assert.Equal((null, 2), (recovered.Fault, recovered.Entries[0].Class));
    }

    [Fact]
    public void A_score_that_is_left_unwritten_is_a_fault() =>
        Assert.NotNull(Plan(Make.UnitOf($"'beds': 1, {Classes}"), new ScoresNothing(), waiting: [0, 1, 1]).Fault);

    [Fact]
    public void When_nurses_are_too_few_for_every_minimum_the_area_of_a_protected_class_has_them()
    {
        var unit = Make.UnitOf("""
            'classes': [{'id': '1'}, {'id': '2'}, {'id': '3', 'protected': true}],
            'areas': [{'id': 'last', 'nurses': 3, 'minNurses': 2, 'classes': ['2']}, {'id': 'second', 'nurses': 0, 'minNurses': 2, 'classes': ['1']},
                      {'id': 'first', 'nurses': 0, 'minNurses': 2, 'classes': ['3']}]
            """);

        var split = ShiftPlanner.Plan(new FixedStaffingPolicy(), new StaffingInput(new Occupancy(unit), nurses: 3, 7, 12));

        Assert.Equal([(0, 2), (1, 1), (2, 0)], split.Areas.Select(area => (area.Nurses, area.Shortfall)));
    }

    [Theory]
    [InlineData(5, 5)]
    [InlineData(-1, 5)]
    [InlineData(double.NaN, 4)]
    public void A_split_that_is_nonsense_gives_way_to_the_usual_one(double first, double second)
    {
        var unit = Make.UnitOf("'areas': [{'id': 'a', 'nurses': 3}, {'id': 'b', 'nurses': 1}]");

        var split = ShiftPlanner.Plan(new SplitsAs([first, second]), new StaffingInput(new Occupancy(unit), nurses: 4, 7, 12));

        Assert.Equal("its split did not add up to the nurses on the shift.", split.Fault);
        Assert.Equal([3, 1], split.Areas.Select(area => area.Nurses));
    }

    private static Unit Holding(int beds, int holdUpTo)
    {
        var unit = Make.UnitOf($"'beds': {beds}, {Classes}");
        return unit with { Areas = [unit.Areas[0] with { HoldUpTo = holdUpTo }] };
    }

    private static SupposedUnit StateOf(Unit unit, int[] waiting, double waitedHours)
    {
        var state = new WhatIfState(0, [.. waiting], InBed: [0, 0, 0], [waitedHours, waitedHours, waitedHours], Nurses: null);
        return new SupposedUnit(state, state.Occupy(unit));
    }

    private static AdmissionPlan Plan(Unit unit, IPriorityPolicy policy, int[] waiting, double waitedHours = 0) =>
        new AdmissionPlanner(unit, policy).PlanQueue(StateOf(unit, waiting, waitedHours), default, 100);

    private abstract class TestPolicy : IPlacementPolicy
    {
        public virtual int ReviewMinutes => 0;

        public virtual void Score(in PriorityInput input, Span<double> scores) => scores.Clear();

        public virtual Placement Place(in PriorityInput input, in PlacementOptions options) => options.FirstArea;

        public string Explain(in PriorityInput input, int patientClass) => "For a test.";
    }

    private sealed class PicksLastArea : TestPolicy
    {
        public override Placement Place(in PriorityInput input, in PlacementOptions options) =>
            options.Areas.Has(1) ? new Placement(1) : options.FirstArea;
    }

    private sealed class AdmitsNobody(int reviewMinutes = 0) : TestPolicy
    {
        public override int ReviewMinutes => reviewMinutes;

        public override Placement Place(in PriorityInput input, in PlacementOptions options) => Placement.Wait;
    }

    private sealed class ScoresNothing : TestPolicy
    {
        public override void Score(in PriorityInput input, Span<double> scores)
        {
        }
    }

    /// <summary>From its second answer on, it puts the last class first.</summary>
    private sealed class FailsOnce : TestPolicy
    {
        private int _calls;

        public override void Score(in PriorityInput input, Span<double> scores)
        {
            if (_calls++ == 0)
                throw new InvalidOperationException();

            scores.Clear();
            scores[^1] = 1;
        }
    }

    private sealed class SplitsAs(double[] split) : IStaffingPolicy
    {
        public void Split(in StaffingInput shift, Span<double> nurses) => split.CopyTo(nurses);

        public string Explain(in StaffingInput shift, int area) => "For a test.";
    }
}
