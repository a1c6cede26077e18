using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;
using static NodaTime.NodaConstants;

namespace Hospital.Reproduction.Holds;

/// <summary>The rule that a hospital could write on a card, as the baseline for <c>bed-value</c>.</summary>
/// <param name="BedsKept">By class and then by area: a patient takes a bed there only if more than this many are free.</param>
/// <param name="NightFrom">From this hour on, patients overflow.</param>
/// <param name="NightHours">For this long.</param>
/// <param name="Crowded">At other times they do so only while this many of their class wait.</param>
internal sealed record ThresholdRule(ImmutableArray<int> BedsKept, int NightFrom, int NightHours, int Crowded) : IPlacementPolicy
{
    private static readonly int[] KeptOptions = [0, 1, 2, 3, 5, Unit.MaxBeds];
    private static readonly int[] CrowdedOptions = [1, 2, 3, 4, 6, 8, 12, 20];

    /// <summary>Whether a patient from whom their own area's beds are kept may overflow. Otherwise they wait.</summary>
    public bool OverflowsWhileHeld { get; init; }

    public int ReviewMinutes => MinutesPerHour;

    /// <summary>Tries each number's options in turn on the same patients, for as long as any helps.</summary>
    /// <param name="experiment">The patients.</param>
    /// <param name="start">Where the search begins.</param>
    /// <param name="byClassAndArea">Whether each class has a number for each area. Otherwise one serves for all overflow.</param>
    public static ThresholdRule Tune(Experiment experiment, ThresholdRule start, bool byClassAndArea)
    {
        var best = start;
        var leastCost = experiment.MeanCost(best, new FixedStaffingPolicy());
        ThresholdRule before;
        do
        {
            before = best;
            foreach (var change in Changes(experiment.Unit, byClassAndArea))
            {
                var rule = change(best);
                var cost = experiment.MeanCost(rule, new FixedStaffingPolicy());
                if (cost >= leastCost)
                    continue;

                best = rule;
                leastCost = cost;
            }
        }
        while (!ReferenceEquals(before, best));

        return best;
    }

    public static ThresholdRule AtOnce(Unit unit) =>
        new([.. new int[unit.Classes.Length * unit.Areas.Length]], NightFrom: 0, NightHours: HoursPerDay, Crowded: 1);

    /// <summary>By acuity, but an area's own classes before overflow.</summary>
    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = (input.AreasWithRoom(c) & input.AreasOf(c)).IsEmpty ? 0 : 1;
    }

    public Placement Place(in PriorityInput input, in PlacementOptions options)
    {
        var own = options.Areas & input.AreasOf(options.Class);
        var isNight = (input.HourOfWeek + HoursPerDay - NightFrom) % HoursPerDay < NightHours;
        var area = Emptiest(input, options.Class, own);
        var mayOverflow = area == Area.None && (own.IsEmpty || OverflowsWhileHeld);
        if (mayOverflow && (isNight || input.Waiting[options.Class] >= Crowded))
            area = Emptiest(input, options.Class, options.Areas.Without(own));

        return new Placement(area);
    }

    public string Explain(in PriorityInput input, int patientClass) => "By thresholds.";

    private static IEnumerable<Func<ThresholdRule, ThresholdRule>> Changes(Unit unit, bool byClassAndArea)
    {
        var choices = Enumerable.Range(0, unit.Classes.Length * unit.Areas.Length)
            .Where(index => IsChoice(unit, index / unit.Areas.Length, unit.Areas[index % unit.Areas.Length]))
            .ToArray();
        foreach (var group in byClassAndArea ? choices.Chunk(1) : [choices])
        {
            foreach (var kept in KeptOptions)
                yield return rule => rule with { BedsKept = [.. rule.BedsKept.Select((old, index) => group.Contains(index) ? kept : old)] };
        }

        yield return rule => rule with { OverflowsWhileHeld = !rule.OverflowsWhileHeld };
        foreach (var crowded in CrowdedOptions)
            yield return rule => rule with { Crowded = crowded };

        foreach (var hours in new[] { -2, -1, 1, 2 })
        {
            yield return rule => rule with { NightHours = rule.NightHours + hours };
            yield return rule => rule with
            {
                NightFrom = (rule.NightFrom + hours + HoursPerDay) % HoursPerDay,
                NightHours = rule.NightHours - hours,
            };
        }
    }

    private static bool IsChoice(Unit unit, int patientClass, Area area) =>
        !unit.Classes[patientClass].Protected && (area.TakesAsOverflow(patientClass) || (area.Takes(patientClass) && area.HoldUpTo > 0));

    private int Emptiest(in PriorityInput input, int patientClass, IndexSet areas)
    {
        var emptiest = Area.None;
        var mostSpare = 0;
        foreach (var area in areas)
        {
            var spare = input.RoomIn(area, patientClass) - BedsKept[(patientClass * input.Unit.Areas.Length) + area];
            if (spare <= mostSpare)
                continue;

            emptiest = area;
            mostSpare = spare;
        }

        return emptiest;
    }
}
