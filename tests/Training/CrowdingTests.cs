using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Adp;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;
using MathNet.Numerics.Statistics;
using static Hospital.Reproduction.SlowdownPaper;

namespace Hospital.Tests.Training;

/// <summary>The expected costs were solved independently, as sparse linear systems.</summary>
public sealed class CrowdingTests
{
    [Theory]
    [InlineData(1.5, 0.0025, 0.0125, 1.5, 0, 6.230, 6.28, 6.50, 6.48, 6.58)]
    [InlineData(1.5, 0.0103, 0.0203, 1.5, 0, 8.060, 12.80, 15.15, 10.61, 52.99)]
    [InlineData(1.5, 0.0103, 0.0203, 3.5, 0, 14.717, 16.00, 18.17, 16.45, 95.53)]
    [InlineData(1.5, 0.0103, 0.0203, 5, 1000, 19.487, 137.66, 137.29, 83.58, 424.35)]
    [InlineData(0.5, 0.0167, 0.0167, 1.5, 0, 9.906, 16.45, 25.66, 16.44, 63.89)]
    public void The_optimum_and_the_benchmark_rules_have_their_known_costs(
        double arrivals, double a1, double a2, double h, double blocking, params double[] costs)
    {
        var unit = Crowded([arrivals, 3 - arrivals], [a1, a2], [h, 1], [0, blocking]);

        Assert.All(
            ((string[])["exact", "c-mu", "max-pressure", "shortest-queue", "longest-queue"]).Zip(costs),
            known => Assert.Equal(known.Second, ExactCost(unit, unit.Priority(known.First)), known.First == "exact" ? 0.0006 : 0.006));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Adp_is_within_half_a_percent_of_the_optimum_and_the_simulator_agrees(bool preemptive)
    {
        var unit = Crowded([1.5, 1.5], [0.0103, 0.0203], [2.5, 1], preemptive: preemptive);
        var (adp, optimum) = (unit.Priority("adp"), ExactCost(unit, unit.Priority("exact")));
        var simulated = unit.Simulate(adp, hours: 50_000, runs: 16).Cost;

        Assert.InRange(ExactCost(unit, adp) / optimum, 1 - 1e-6, 1.005);
        Assert.True(Benchmarks.Min(name => ExactCost(unit, unit.Priority(name))) > 1.02 * optimum);
        Assert.Equal(ExactCost(unit, adp), simulated.Mean, 2 * simulated.HalfWidth);
    }

    [Fact]
    public void Coupled_differences_are_unbiased_and_tighter_than_regenerative_ones()
    {
        var model = new SlowdownChain(Crowded([1.5, 1.5], [0.0103, 0.0203], [3, 1]));
        var listed = new RankingFit(model).Untrained;
        var (coupling, random) = (new Coupling(model, listed), new Random(1));
        var draws = Enumerable.Range(0, 20_000).Select(_ => new double[2]).ToList();
        draws.ForEach(draw => coupling.DrawSavings(new DecisionState([10, 10], [0, 0], 1), [0, 1], random, draw));
        var walker = new SlowdownState(model, new RankingCache(model, listed));
        var regenerative = Enumerable.Range(0, 1000).Select(_ => CostUntilNearlyEmpty(10) - CostUntilNearlyEmpty(9)).StandardDeviation();

        foreach (var (c, exact) in ((double[])[163.77, 193.28]).Index())
        {
            var (mean, sd) = draws.Select(draw => draw[c]).MeanStandardDeviation();
            Assert.Equal(exact, mean, 3.5 * sd / Math.Sqrt(draws.Count));
            Assert.InRange(sd, 1, regenerative / 2);
        }

        double CostUntilNearlyEmpty(int first)
        {
            var cost = 0.0;
            for (walker.Set([first, 10], [0, 0]); walker.Present is not [1, 1];)
            {
                cost += (walker.CostRate - 15.2) / (3 + walker.ExitRate);
                if (random.NextDouble() * (3 + walker.ExitRate) < 3)
                    walker.Arrive(random.Next(2));
                else
                    walker.Exit(random.NextDouble());
            }

            return cost;
        }
    }

    [Fact]
    public void The_fluid_has_the_three_equilibria_of_Proposition_2()
    {
        var model = new SlowdownChain(Crowded([1.5, 1.5], [0.03, 0.02], [1, 1]));

        var points = new SlowdownFluidModel(model, Rankings.ListedOrder).Equilibria();

        Assert.Equal([Calm(0.03), Calm(0.02), Calm(0.03), 30, 30, 30], points.SelectMany(point => point), (a, b) => Math.Abs(a - b) < 0.01);

        static double Calm(double slowing) => (1 - Math.Sqrt(1 - (4 * slowing * 1.5))) / (2 * slowing);
    }

    [Fact]
    public void Training_warns_of_tipping_and_of_a_class_that_is_given_up()
    {
        var notes = new List<string>();

        Crowded([3.5, 1.5], [0.01, 0.03], [1, 0.2]).Train<ExactPolicy>(new PolicyChoice("exact"), new RunContext { Note = notes.Add });
        Crowded([1.5, 1.5], [0.03, 0.02], [1, 1]).Train<ExactPolicy>(new PolicyChoice("exact"), new RunContext { Note = notes.Add });

        Assert.Single(notes, note => note.Contains("hardly ever serves class 2"));
        Assert.Contains(notes, note => note.Contains("can tip"));
    }

    [Fact]
    [Trait(LongRun.Needs, LongRun.Time)]
    public void Adp_keeps_the_rehabilitation_unit_from_tipping()
    {
        Assert.InRange(WaitDays(RehabilitationUnit.Priority("adp"), years: 200, runs: 4), 0, 0.5);
        Assert.InRange(WaitDays(RehabilitationUnit.Priority("fifo"), years: 200, runs: 4), 10, 40);
    }

    [Theory]
    [InlineData("ed", "adp", "one pool of beds")]
    [InlineData("rehab", "exact", "not exponential")]
    [InlineData("rehab", "threshold", "meanWaitLimitMinutes")]
    [InlineData("rehab", "idle-avoid", "no nurses")]
    [InlineData("rehab", "c-mu-theta", "nobody leaves")]
    public void A_policy_that_does_not_fit_says_why(string template, string policy, string why) => Assert.Contains(
        why,
        Assert.Throws<InvalidInputException>(() =>
            SiteReader.Read(Repository.Read($"config/{template}.json"), "").Units[0].Priority(policy)).Message);
}
