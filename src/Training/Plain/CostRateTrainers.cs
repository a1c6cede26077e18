using System.Collections.Immutable;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;
using Hospital.Training.Trainers;

namespace Hospital.Training.Plain;

/// <summary>The cμ rule: by the cost of waiting times the discharge rate of an uncrowded unit.</summary>
internal sealed class CostRateOrderTrainer : ITrainer
{
    public string Policy => "c-mu";

    public IPolicy Train(Unit unit, PolicyChoice choice, Bench bench) => FixedOrder.Of(
        unit.Classes.Index().Reverse().OrderByDescending(c => Digits.Settled(c.Item.Cost.Waiting / c.Item.NeededStay().MeanHours))
            .Select(c => c.Index));
}

internal sealed class CrowdedCostRateTrainer : ITrainer
{
    public string Policy => "c-mu-state";

    public static CostRate Tabulate(Unit unit, bool timesPresent) => new(
        [
            .. unit.Classes.Select(c => Enumerable.Range(0, DischargeRate.SettlesAt(c) + 1)
                .Select(present => Digits.Settled(c.Cost.Waiting * DischargeRate.Of(c, present))).ToImmutableArray()),
        ],
        timesPresent);

    public IPolicy Train(Unit unit, PolicyChoice choice, Bench bench) => Tabulate(unit, timesPresent: false);
}

internal sealed class MaxPressureTrainer : ITrainer
{
    public string Policy => "max-pressure";

    public IPolicy Train(Unit unit, PolicyChoice choice, Bench bench) => CrowdedCostRateTrainer.Tabulate(unit, timesPresent: true);
}
