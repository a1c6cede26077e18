using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.PlainRules;

/// <summary>The cμ rule: by the cost of waiting times the discharge rate of an uncrowded unit.</summary>
internal sealed class CostRateOrderTrainer : ITrainer
{
    public string Policy => "c-mu";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench) => FixedOrderPolicy.Of(
        unit.Classes.Index().Reverse().OrderByDescending(c => Rounding.Settled(c.Item.Cost.Waiting / c.Item.NeededStay().MeanHours))
            .Select(c => c.Index));
}

internal sealed class CrowdedCostRateTrainer : ITrainer
{
    public string Policy => "c-mu-state";

    public static StateCMuPolicy Tabulate(Unit unit, bool timesPresent) => new(
        [
            .. unit.Classes.Select(c => Enumerable.Range(0, DischargeRate.SettlesAt(c) + 1)
                .Select(present => Rounding.Settled(c.Cost.Waiting * DischargeRate.Of(c, present))).ToImmutableArray()),
        ],
        timesPresent);

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench) => Tabulate(unit, timesPresent: false);
}

internal sealed class MaxPressureTrainer : ITrainer
{
    public string Policy => "max-pressure";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench) => CrowdedCostRateTrainer.Tabulate(unit, timesPresent: true);
}
