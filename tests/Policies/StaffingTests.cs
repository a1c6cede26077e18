using System.Collections.Immutable;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Tests.Policies;

public sealed class StaffingTests
{
    private static readonly Unit Paper = ShiftsPaper.FourAreas(32);
    private static readonly Lazy<IStaffingPolicy> Lookahead = new(() => Paper.Train<IStaffingPolicy>(new PolicyChoice("lookahead")));

    [Fact]
    public void The_fluid_costs_are_the_papers()
    {
        var (nurses, cost) = ShiftsPaper.ThreeShifts();

        Assert.Equal(42.02, cost, 0.005);
        Assert.Equal([0.670, 0.485, 0.464], nurses.Where((_, i) => i % 2 == 0), (a, b) => Math.Abs(a - b) < 0.002);
        Assert.Equal(33.48, ShiftsPaper.ContinuousControl(), 0.005);
    }

    [Fact]
    public void The_closed_form_and_its_derivatives_agree_with_the_differential_equation() => Seeded.Check(60, random =>
    {
        var flow = new AreaQueueModel(
            [1],
            [.. Enumerable.Range(0, 24).Select(_ => 6 * random.NextDouble())],
            1,
            0.2 + random.NextDouble(),
            random.Pick(0, 0.3, 2),
            1);
        var (work, nurses) = (15 * random.NextDouble(), 1 + (7 * random.NextDouble()));
        var path = new FluidPath(work);
        foreach (var piece in flow.Pieces(7.5, 12))
            path.Advance(flow, piece.Work, nurses, piece.Hours);

        var (plain, fuller, richer) = (Euler(work, nurses), Euler(work + 1e-4, nurses), Euler(work, nurses + 1e-4));

        Assert.Equal(
            [plain.Work, plain.Waited, (fuller.Work - plain.Work) / 1e-4, (fuller.Waited - plain.Waited) / 1e-4,
                (richer.Work - plain.Work) / 1e-4, (richer.Waited - plain.Waited) / 1e-4],
            [path.Work, path.Waited, path.WorkByStart, path.WaitedByStart, path.WorkByNurses, path.WaitedByNurses],
            (a, b) => Math.Abs(a - b) < 0.01 * (1 + Math.Abs(a)));

        (double Work, double Waited) Euler(double present, double staffing)
        {
            var (step, waited) = (1.0 / 4096, 0.0);
            for (var hour = 7.5; hour < 19.5; hour += step)
            {
                var queue = Math.Max(0, present - staffing);
                (waited, present) = (waited + (step * queue),
                    present + (step * (flow.Work[(int)hour] - (flow.DischargeRate * (present - queue)) - (flow.LeavingRate * queue))));
            }

            return (present, waited);
        }
    });

    // M/M/2 at a load of 1.5 has a queue of 27/14. Where θ = μ the head count is Poisson, and the queue is its mean excess over 1.
    [Theory]
    [InlineData(2, 1.5, 0, 27.0 / 14)]
    [InlineData(1, 2, 1, 1.1353352832)]
    public void The_steady_queue_is_Erlang_C_or_A(int places, double load, double leaving, double queue) =>
        Assert.Equal(queue, Erlang.MeanQueue(places, load, leaving), 1e-9);

    [Fact]
    [Trait(LongRun.Needs, LongRun.Time)]
    public void The_policies_cost_what_Table_EC2_says_and_lookahead_costs_less_than_its_best()
    {
        Assert.InRange(ShiftsPaper.Simulate(Paper, "dedicated", 50_000).Mean, 108, 121);
        Assert.InRange(ShiftsPaper.Simulate(Paper, "balancing", 30_000).Mean, 78, 84);
        Assert.InRange(ShiftsPaper.Simulate(Paper, "tracking", 30_000).Mean, 72, 80);
        Assert.InRange(
            Paper.Simulate(new AcuityPolicy(), 50_000, context: new RunContext { Staffing = Lookahead.Value }).Cost.High(), 69, 75);
    }

    [Fact]
    public void Lookahead_does_not_starve_a_huge_backlog_in_the_cheapest_area() =>
        Assert.InRange(Split(Paper, Lookahead.Value, 5, 5, 5, 90_000)[3], 9, 32);

    [Fact]
    public void Moves_stop_at_the_cap_and_where_they_save_too_little()
    {
        var free = Moves(PolicyChoice.Auto);

        Assert.InRange(free, 6, 24);
        Assert.Equal([0, 2, free], ((int[])[0, 2, 99]).Select(most => Moves(PolicyChoice.Auto with { MaxMoves = most })));
        Assert.InRange(Moves(PolicyChoice.Auto with { MinSaving = 300 }), 1, free - 1);
        Assert.Equal(0, Moves(PolicyChoice.Auto with { MinSaving = 1e6 }));

        static int Moves(PolicyChoice limits) =>
            Split(Paper with { Staffing = limits }, Lookahead.Value, 70, 2, 2, 2).Sum(nurses => Math.Max(0, nurses - 8));
    }

    [Fact]
    public void The_expected_wait_of_a_shift_is_what_simulating_it_gives()
    {
        var state = new WhatIfState(7, [9, 0, 0, 0], [8, 3, 0, 0], [0, 0, 0, 0], null);
        var shift = new StaffingInput(state.Occupy(Paper), 32, 7, 12);
        var experiment = new Experiment(Paper, 12, 0, 4000, new RunContext())
        {
            HourOfWeek = 7,
            AdjustStart = (opening, random) => opening with { InitialPatients = [.. HeadCountSampler.Draw(state, Paper, random)] },
        };
        var (forecast, runs) = (new ShiftForecast(AreaQueueModels.Of(Paper)!.Value), experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy()));

        for (var area = 0; area < 2; area++)
        {
            var simulated = Estimate.Of(runs.Select(run => 12 * run.Classes[area].Cost));
            Assert.Equal(simulated.Mean, forecast.Cost(shift, area, 8), 2 * simulated.HalfWidth);
        }
    }

    [Theory]
    [InlineData("dedicated")]
    [InlineData("balancing")]
    [InlineData("tracking")]
    [InlineData("fluid")]
    [InlineData("lookahead")]
    public void Every_policy_copes_with_a_real_department_and_any_number_of_nurses(string name)
    {
        var unit = SiteReader.Read(Repository.Read("config/ed.json").Replace("\"19:00\"", "\"15:30\""), "ed").Units[0] with
        {
            Staffing = PolicyChoice.Auto,
        };
        var policy = unit.Train<IStaffingPolicy>(new PolicyChoice(name) { Safety = 1 });
        Seeded.Check(150, random =>
        {
            var state = new WhatIfState(
                168 * random.NextDouble(), Draw(random.Pick(2, 20, 900)), Draw(9), [0, 0, 0, 0, 0], random.Pick(0, 1, 7, 15, 22, 200));

            var split = ShiftPlanner.Plan(
                policy,
                new StaffingInput(state.Occupy(unit), state.Nurses!.Value, state.HourOfWeek, unit.Shifts.HoursLeftAt(state.HourOfWeek)));

            Assert.Null(split.Fault);
            Assert.Equal(state.Nurses, split.Areas.Sum(area => area.Nurses));

            // Fast track's 12 beds can use 3 nurses, and the unit's 58 can use 34.
            Assert.True(state.Nurses > 22 || split.Areas[3].Nurses <= 3, $"Fast track has {split.Areas[3].Nurses}.");

            ImmutableArray<int> Draw(int most) => [.. unit.Classes.Select(_ => random.Next(most))];
        });
    }

    private static int[] Split(Unit unit, IStaffingPolicy policy, params ImmutableArray<int> waiting) =>
        [.. WhatIfResult.For(unit, new WhatIfState(7, waiting, [0, 0, 0, 0], [0, 0, 0, 0], null), new AcuityPolicy(), policy, 0).Nurses!.Values];
}
