using Hospital.Policies.Holds;
using Hospital.Policies.Sites;

namespace Hospital.Training.Holds;

/// <summary>One way to correct what the areas' chains got wrong. A step of 1 is about the whole value of a last bed.</summary>
/// <param name="Apply">To a policy, by a step that may be negative.</param>
internal sealed record Adjustment(Func<BedValuePolicy, double, BedValuePolicy> Apply)
{
    /// <summary>A hold turns on the small gap between two large costs, so a step there is this much of one for overflow.</summary>
    private const double HoldStep = 0.15;

    private const double StartingStep = 0.3;

    /// <summary>Beyond so many choices, each is made too seldom for a simulation to tell its part.</summary>
    private const int MostChoicesToAdjustSingly = 8;

    /// <summary>Those for all choices of a kind come first, and then those for each.</summary>
    public static IEnumerable<Adjustment> For(Unit unit)
    {
        var holds = Holds(unit);
        var overflows = Overflows(unit);
        var singly = holds.Count + overflows.Count <= MostChoicesToAdjustSingly;
        return
        [
            .. Groups(OverflowsOfHeldClasses(unit), singly).Select(group => OverflowDearerWhileHeld(unit, group)),
            .. Groups(overflows, singly).Select(group => Over(group, Dearer)),
            .. Groups(holds, singly).Select(group => Over(group, (values, area, step) => Dearer(values, area, step * HoldStep))),
            .. Groups(overflows, singly).Select(group => Over(group, Steeper)),
        ];
    }

    /// <summary>
    /// In the chains a patient overflows only when their area is full. To do so while its beds are held is mostly a swap of patients
    /// between areas, so it starts out dearer than they say.
    /// </summary>
    public static BedValuePolicy Start(Unit unit, BedValuePolicy fromChains) =>
        OverflowDearerWhileHeld(unit, OverflowsOfHeldClasses(unit)).Apply(fromChains, StartingStep);

    private static List<Choice> Holds(Unit unit) => ChoicesOf(unit, (area, patientClass) => area.Takes(patientClass) && area.HoldUpTo > 0);

    private static List<Choice> Overflows(Unit unit) => ChoicesOf(unit, (area, patientClass) => area.TakesAsOverflow(patientClass));

    /// <summary>The first of each class that may be held back.</summary>
    private static List<Choice> OverflowsOfHeldClasses(Unit unit) =>
        [.. Overflows(unit).DistinctBy(overflow => overflow.Class).IntersectBy(Holds(unit).Select(hold => hold.Class), of => of.Class)];

    private static List<Choice> ChoicesOf(Unit unit, Func<Area, int, bool> isChoice) =>
    [
        .. from patientClass in Enumerable.Range(0, unit.Classes.Length)
           from area in Enumerable.Range(0, unit.Areas.Length)
           where !unit.Classes[patientClass].Protected && isChoice(unit.Areas[area], patientClass)
           select new Choice(patientClass, area),
    ];

    private static IEnumerable<List<Choice>> Groups(List<Choice> choices, bool singly)
    {
        if (choices.Count > 0)
            yield return choices;
        if (choices.Count == 1 || !singly)
            yield break;

        foreach (var choice in choices)
            yield return [choice];
    }

    private static Adjustment Over(List<Choice> choices, Func<ClassValues, int, double, ClassValues> change) => new((policy, step) =>
    {
        var classes = policy.Classes.ToBuilder();
        foreach (var (patientClass, area) in choices)
            classes[patientClass] = change(classes[patientClass], area, step);

        return new BedValuePolicy(classes.ToImmutable());
    });

    /// <summary>The cost of taking the area's last bed, on average over the day.</summary>
    private static double Scale(ClassValues values, int area)
    {
        var lastBed = values.In(area).BedValue.Values.Average(byRoom => byRoom[1][0]);
        var noRoom = values.WaitCost.Values.Average(byRoom => byRoom[0][0]);
        return Math.Max(lastBed + (area == values.QueueArea ? 0 : values.OverflowCost), noRoom);
    }

    private static ClassValues Dearer(ClassValues values, int area, double step) => Add(values, area, step * Scale(values, area));

    private static ClassValues Add(ClassValues values, int area, double more) =>
        values.With(area, place => place with { BedValue = place.BedValue.Select((_, value) => value + more) });

    /// <summary>The last beds become dearer, and those of an empty area cheaper.</summary>
    private static ClassValues Steeper(ClassValues values, int area, double step)
    {
        var middle = Scale(values, area) / 2;
        return values.With(
            area, place => place with { BedValue = place.BedValue.Select((_, value) => middle + ((value - middle) * Math.Exp(2 * step))) });
    }

    /// <summary>Waiting with no room becomes dearer by as much as overflow does, so that the choice then is as it was.</summary>
    private static Adjustment OverflowDearerWhileHeld(Unit unit, List<Choice> choices) => new((policy, step) =>
    {
        var classes = policy.Classes.ToBuilder();
        foreach (var (patientClass, firstArea) in choices)
        {
            var more = step * Scale(classes[patientClass], firstArea);
            var dearer = unit.OverflowAreasOf(patientClass).Aggregate(classes[patientClass], (values, area) => Add(values, area, more));
            classes[patientClass] = dearer with { WaitCost = dearer.WaitCost.Select((room, cost) => room == 0 ? cost + more : cost) };
        }

        return new BedValuePolicy(classes.ToImmutable());
    });

    private readonly record struct Choice(int Class, int Area);
}
