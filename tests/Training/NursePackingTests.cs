using Hospital.Policies.Priority;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using MathNet.Numerics.Distributions;

namespace Hospital.Tests.Training;

public sealed class NursePackingTests
{
    [Fact]
    public void The_admitted_set_is_worth_as_much_as_the_best_by_brute_force() => Seeded.Check(1500, random =>
    {
        var ratios = Enumerable.Range(0, 3).Select(_ => random.Pick(0.5, 1, 2, 3, 4)).ToArray();
        var (nurses, beds) = (random.Next(1, 6), random.Pick(3, 5, 100));
        var unit = Make.UnitOf(
            $"'beds': {beds}, 'nurses': {nurses}, 'classes': "
            + $"[{string.Join(',', ratios.Select((ratio, c) => $"{{'id': '{c}', 'patientsPerNurse': {ratio}}}"))}]");
        var rule = new NursePackingPolicy(
            [.. ratios.Select(_ => 0.1 + random.NextDouble())], random.Pick(0, 0.7, double.PositiveInfinity), random.Pick(0, 1));
        var state = new WhatIfState(0, [.. ratios.Select(_ => random.Next(6))], [0, 0, random.Next(2)], [0, 0, 0], null);
        var fitting = from a in Enumerable.Range(0, state.Waiting[0] + 1)
                      from b in Enumerable.Range(0, state.Waiting[1] + 1)
                      from c in Enumerable.Range(0, state.Waiting[2] + 1)
                      where a + b + c == 0 || (a + b + c + state.InBed[2] <= beds && Nursing([a, b, c + state.InBed[2]]) <= nurses + 1e-9)
                      select Worth([a, b, c]);

        Assert.Equal(fitting.Max(), Worth([.. WhatIfResult.For(unit, state, rule, new FixedStaffingPolicy(), 0).Admit.Values]), 1e-6);

        double Nursing(int[] counts) => counts.Select((count, c) => count / ratios[c]).Sum();

        double Worth(int[] counts) => (Math.Min(1e6, rule.IdleWeight) * Nursing(counts))
            + counts.Select((count, c) => count * rule.Worth[c] * Math.Pow(state.Waiting[c] + state.InBed[c], rule.Power)).Sum();
    });

    [Theory]
    [InlineData("idle-avoid", 2.481)]
    [InlineData("c-mu-m", 5.93)]
    [Trait(LongRun.Needs, LongRun.Time)]
    public void One_nurse_costs_what_the_Markov_chain_does(string policy, double exact)
    {
        var cost = NurseNeedPaper.OneNurse.Simulate(NurseNeedPaper.OneNurse.Priority(policy), hours: 600_000, runs: 16).Cost;

        Assert.InRange(cost.HalfWidth, 0, 0.02 * exact);
        Assert.Equal(exact, cost.Mean, 2 * cost.HalfWidth);
    }

    // One nurse, for one patient of class 1 or two of class 2. With c = (2, 1) and μ₁ = 0.3, the cases part at μ₂ = 0.3 and 0.6.
    [Theory]
    [InlineData("idle-avoid", 0.2, 0.2, 1)]
    [InlineData("idle-avoid", 0.5, 0.2, 1)]
    [InlineData("c-mu-m", 0.8, 0, 1)]
    [InlineData("idle-avoid", 0.8, 0.3, 2)]
    public void Backward_induction_bears_out_Theorems_1_and_2(string policy, double discharge, double arrivals, double mostRatio)
    {
        const int Periods = 8, Top = 14;
        var unit = Make.UnitOf($$"""
            'nurses': 1, 'classes': [{'id': '1', 'cost': {'waiting': 2}, 'stay': {'distribution': 'exponential', 'meanHours': {{1 / 0.3}} } },
              {'id': '2', 'patientsPerNurse': 2, 'cost': {'waiting': 1}, 'stay': {'distribution': 'exponential', 'meanHours': {{1 / discharge}} } }]
            """);
        var rule = unit.Priority(policy);
        var (optimal, ours) = (Induct((a, b) => [(Math.Min(a, 1), 0), (0, Math.Min(b, 2))]), Induct((a, b) => [Chosen(a, b)]));

        var worst = (from a in Enumerable.Range(0, 6) from b in Enumerable.Range(0, 6) select ours[a, b] / optimal[a, b]).Max();

        Assert.InRange(worst, mostRatio > 1 ? 1.001 : 1, mostRatio + 1e-9);

        (int, int) Chosen(int a, int b) =>
            WhatIfResult.For(unit, new WhatIfState(0, [a, b], [0, 0], [0, 0], null), rule, new FixedStaffingPolicy(), 0).Admit is var admit
                ? (admit["1"], admit["2"])
                : default;

        double[,] Induct(Func<int, int, (int First, int Second)[]> choices)
        {
            var values = new double[Top + 2, Top + 2];
            for (var period = 0; period < Periods; period++)
            {
                var later = (double[,])values.Clone();
                foreach (var (a, b) in Enumerable.Range(0, Top * Top).Select(cell => Math.DivRem(cell, Top)))
                {
                    values[a, b] = choices(a, b).Min(served => (
                        from first in Next(a, served.First, 0.15, 0.3)
                        from second in Next(b, served.Second, arrivals, discharge)
                        select first.Chance * second.Chance * ((2 * first.Count) + second.Count + later[first.Count, second.Count])).Sum());
                }
            }

            return values;
        }

        static IEnumerable<(int Count, double Chance)> Next(int count, int served, double comes, double goes) =>
            from came in Enumerable.Range(0, 2)
            from went in Enumerable.Range(0, served + 1)
            select (count + came - went, Binomial.PMF(comes, 1, came) * Binomial.PMF(goes, served, went));
    }
}
