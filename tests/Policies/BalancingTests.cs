using Hospital.Policies.Capacity;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Policies;

public sealed class BalancingTests
{
    [Fact]
    public void The_closed_form_is_where_the_integrated_queue_just_empties() => Seeded.Check(40, random =>
    {
        var flow = new AreaQueueModel(
            [1], [.. Enumerable.Range(0, 24).Select(_ => 6 * random.NextDouble())], 1, 0.2 + random.NextDouble(), random.Pick(0, 0.3), 1);
        var (work, start) = (5 + (30 * random.NextDouble()), random.Pick(7, 19.5));
        var nurses = BalancingPolicy.MaxKeptBusy(flow, work, start, 12);

        Assert.True(LowestQueue(0.995 * nurses) > 0);
        Assert.True(LowestQueue(1.005 * nurses) < 0);

        double LowestQueue(double staffing)
        {
            const double Step = 1.0 / 1024;
            var (present, lowest) = (work, work - staffing);
            for (var hour = start; hour < start + 12; hour += Step)
            {
                present += Step * (flow.Work[(int)hour % 24] - (flow.DischargeRate * Math.Min(present, staffing))
                    - (flow.LeavingRate * Math.Max(0, present - staffing)));
                lowest = Math.Min(lowest, present - staffing);
            }

            return lowest;
        }
    });

    // With λ = 1, μ = 0.5 and 10 hours, an area with x present keeps min(x, (x + 10) / 6) nurses busy: 5 for 20, and 2 for 2.
    [Theory]
    [InlineData(11, "null", 7, 4)]
    [InlineData(7, "null", 5, 2)]
    [InlineData(3, "null", 15.0 / 7, 6.0 / 7)]
    [InlineData(11, "6", 6, 5)]
    public void Spare_nurses_are_shared_evenly_and_too_few_in_proportion(int nurses, string beds, double first, double second)
    {
        const string Model = "'arrivalsPerHour': 1, 'stay': {'distribution': 'exponential', 'meanHours': 2}";
        var unit = Make.UnitOf(
            $"'areas': [{{'id': 'a', 'beds': {beds}, 'classes': ['1']}}, {{'id': 'b', 'classes': ['2']}}], 'classes': [{{'id': '1', "
            + $"{Model}}}, {{'id': '2', {Model}}}]");
        var occupancy = new Occupancy(unit);
        occupancy.SetWaiting(0, 20, 0);
        occupancy.Add(1, 1, 2);
        var split = new double[2];

        new BalancingPolicy(AreaQueueModels.Of(unit)!.Value).Split(new StaffingInput(occupancy, nurses, 0, 10), split);

        Assert.Equal(first, split[0], 1e-9);
        Assert.Equal(second, split[1], 1e-9);
    }
}
