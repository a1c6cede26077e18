using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Abandonment;
using Hospital.Training.Simulation;

namespace Hospital.Tests.Training;

public sealed class AllocationTests
{
    [Fact]
    public void The_targets_are_the_papers_fluid_beds() => Assert.Equal(
        [30, 20, 15.554, 15.114, 19.332],
        AbandonmentPaper.FiveLevelEd.Train<TargetAllocationPolicy>(new PolicyChoice("target-allocation")).Beds[0].Select(beds => Math.Round(beds, 3)));

    [Fact]
    public void No_split_on_a_grid_beats_the_targets_and_no_order_beats_the_knapsack() => Seeded.Check(25, random =>
    {
        var classes = Make.UnitOf("'classes': [" + string.Join(',', Enumerable.Range(0, 3).Select(c => $$"""
            {'id': '{{c}}', 'arrivalsPerHour': {{random.Next(4, 12)}}, 'stay': {'distribution': 'exponential', 'meanHours': 1},
             'patience': {'distribution': 'weibull', 'meanHours': 2, 'sdHours': {{random.Pick(1, 2, 3)}} },
             'cost': {'waiting': {{random.Next(1, 5)}}, 'exponent': {{random.Pick(0.5, 1, 2)}}, 'leaving': {{random.Next(4)}} } }
            """)) + "]").Classes.Select(c => new FluidClass(c, c.Load())).ToList();
        var grid = from a in Enumerable.Range(0, 41)
                   from b in Enumerable.Range(0, 41 - a)
                   select Cost(
            [a / 4.0, b / 4.0, (40 - a - b) / 4.0]);
        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

        var targets = GridAllocation.Solve(classes, 10);

        Assert.InRange(targets.Sum(), 0, 10 + 1e-9);
        Assert.InRange(Cost(targets), 0, grid.Min() * 1.0001);
        Assert.Equal(1, Cost(KnapsackAllocation.Solve(classes, 10)) / orders.Min(order => Cost(Served(order))), 0.002);

        double Cost(double[] beds) => classes.Select((fluid, c) => fluid.Cost(beds[c])).Sum();

        double[] Served(int[] order) =>
            [.. classes.Select((fluid, c) =>
                Math.Clamp(10 - order.TakeWhile(other => other != c).Sum(other => classes[other].Load), 0, fluid.Load))];
    });

    // cμ is 4, 2 and 3; (c + θγ)μ/θ is 4, 22 and 30.
    [Theory]
    [InlineData("c-mu", 0, 2, 1)]
    [InlineData("c-mu-theta", 2, 1, 0)]
    [InlineData("best-order", 2, 1, 0)]
    public void With_linear_costs_the_fixed_orders_follow_their_indexes(string policy, params int[] places)
    {
        var unit = Make.UnitOf(
            "'beds': 6, 'classes': [" + string.Join(',', new[] { (4, 1, 0), (2, 1, 20), (3, 10, 0) }.Select((c, i) => $$"""
                {'id': '{{i}}', 'arrivalsPerHour': 4, 'stay': {'distribution': 'exponential', 'meanHours': 1},
                 'patience': {'distribution': 'exponential', 'meanHours': {{c.Item2}} }, 'cost': {'waiting': {{c.Item1}}, 'leaving': {{c.Item3}} } }
                """)) + "]");

        Assert.Equal(places, ((FixedOrderPolicy)unit.Priority(policy)).Places);
    }

    [Fact]
    public void The_accumulating_search_beats_first_come_first_served()
    {
        var unit = SlowdownPaper.Crowded([1.5, 1.5], [0, 0], [1, 6], preemptive: false);

        Assert.True(
            unit.Simulate(unit.Priority("accumulating"), 10_000).Cost.High() < unit.Simulate(unit.Priority("fifo"), 10_000).Cost.Low());
    }
}
