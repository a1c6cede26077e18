using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Holds;

/// <summary>
/// Admits a patient when their waiting would cost more than the free bed is worth at this hour, with any cost of overflow.
/// </summary>
/// <param name="Classes">In listed order.</param>
internal sealed record BedValuePolicy(ImmutableArray<ClassValues> Classes) : IPlacementPolicy
{
    /// <summary>An area is modelled as keeping at most so many beds, which bounds the tables.</summary>
    public const int MaxBedsHeld = 6;

    public int ReviewMinutes => Classes.Any(values => values.WaitCost.VariesByHour) ? HourlyProfile.HourStartStepMinutes : 0;

    public bool Fits(Unit unit) =>
        Classes.Length == unit.Classes.Length && Classes.Index().All(values => values.Item.Fits(unit, values.Index));

    /// <summary>Those whom it would admit go first, by what they would lose if the bed went to another. The rest go by acuity.</summary>
    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var patientClass = 0; patientClass < scores.Length; patientClass++)
        {
            var needsRanking = input.Waiting[patientClass] > 0 && !input.Unit.Classes[patientClass].Protected;
            var areas = needsRanking ? input.AreasWithRoom(patientClass) : IndexSet.Empty;
            var area = areas.IsEmpty ? Area.None : Choose(input, patientClass, areas, mayWait: true);
            scores[patientClass] = area == Area.None ? double.MinValue : LossIfPassedOver(input, patientClass, area);
        }
    }

    public Placement Place(in PriorityInput input, in PlacementOptions options) =>
        new(Choose(input, options.Class, options.Areas, options.MayWait));

    public string Explain(in PriorityInput input, int patientClass) =>
        $"Leaving {MessageText.WithArticle(input.Name(patientClass))} patient waiting would cost more than a free bed is worth.";

    public string ExplainWait(in PriorityInput input, int patientClass) => new BedValueReasons(Classes, input).ForWait(patientClass);

    /// <summary>What it costs to leave one patient of a class waiting.</summary>
    /// <param name="input">The unit.</param>
    /// <param name="patientClass">Their class.</param>
    /// <param name="isCounted">Whether the head counts include them.</param>
    public double WaitCost(in PriorityInput input, int patientClass, bool isCounted)
    {
        var area = Classes[patientClass].QueueArea;
        var others = OthersInQueue(input, area, patientClass, isCounted);
        return Classes[patientClass].WaitCost.At(input.HourOfWeek, input.RoomIn(area, patientClass), others);
    }

    /// <summary>What it costs to put one patient of a class into an area with so much room, which is at least 1.</summary>
    public double PlacementCost(in PriorityInput input, int patientClass, bool isCounted, int area, int room)
    {
        var values = Classes[patientClass];
        var others = OthersInQueue(input, area, patientClass, isCounted);

        // Room that cannot be held will go to those in the area's queue, so the bed at stake is one that they leave.
        var takenAtOnce = Math.Clamp(room - ContestedRoom(input, area), 0, others);
        var bedValue = values.In(area).BedValue.At(input.HourOfWeek, room - takenAtOnce, others - takenAtOnce);
        return bedValue + OverflowCost(input, patientClass, area);
    }

    /// <summary>The most room that an area can have while its queue waits: the beds that it may hold, and one just freed.</summary>
    private static int ContestedRoom(in PriorityInput input, int area) => Math.Min(input.Unit.Areas[area].HoldUpTo, MaxBedsHeld) + 1;

    // The feed may put a patient into an area that takes none of their class.
    private static double ExtraLoad(ClassValues values, int area, int guests) =>
        guests == 0 ? 0 : guests * (values.Find(area)?.ExtraLoad ?? 0);

    /// <returns>The cheapest of some areas with room, or <see cref="Area.None"/> if waiting is allowed and costs less.</returns>
    private int Choose(in PriorityInput input, int patientClass, IndexSet areas, bool mayWait)
    {
        var own = areas & input.AreasOf(patientClass);
        if (!own.IsEmpty && input.Unit.Classes[patientClass].Protected)
            return own.First;

        // A class takes its own areas in order, and passes one by only where that may be held.
        var candidates = IndexSet.Empty;
        foreach (var area in own)
        {
            candidates = candidates.With(area);
            if (input.RoomIn(area, patientClass) > input.Unit.Areas[area].HoldUpTo)
                return candidates.IsSingle ? area : Cheapest(input, patientClass, candidates).Area;
        }

        var cheapest = Cheapest(input, patientClass, areas);
        return mayWait && WaitCost(input, patientClass, isCounted: true) < cheapest.Cost ? Area.None : cheapest.Area;
    }

    private (int Area, double Cost) Cheapest(in PriorityInput input, int patientClass, IndexSet areas)
    {
        var cheapest = (Area: areas.First, Cost: double.PositiveInfinity);
        foreach (var area in areas)
        {
            var cost = PlacementCost(input, patientClass, isCounted: true, area, input.RoomIn(area, patientClass));
            if (cost < cheapest.Cost)
                cheapest = (area, cost);
        }

        return cheapest;
    }

    private double LossIfPassedOver(in PriorityInput input, int patientClass, int area)
    {
        var room = input.RoomIn(area, patientClass);
        var values = Classes[patientClass];
        if (area != values.QueueArea)
            return WaitCost(input, patientClass, isCounted: true) - PlacementCost(input, patientClass, isCounted: true, area, room);

        // Where there is more room, the order matters only for the last of it.
        var contested = Math.Min(room, ContestedRoom(input, area));
        var waitCost = values.WaitCost.At(input.HourOfWeek, contested - 1, OthersInQueue(input, area, patientClass, isCounted: true));
        return waitCost - PlacementCost(input, patientClass, isCounted: true, area, contested);
    }

    private double OverflowCost(in PriorityInput input, int patientClass, int area) =>
        input.AreasOf(patientClass).Has(area) ? 0 : Classes[patientClass].OverflowCost;

    /// <summary>
    /// Those who wait for an area, with the extra load of its guests. One patient is left out, and so are the protected, who never wait
    /// while it has room.
    /// </summary>
    private int OthersInQueue(in PriorityInput input, int area, int patientClass, bool isCounted)
    {
        var others = 0.0;
        for (var other = 0; other < Classes.Length; other++)
        {
            var values = Classes[other];
            if (values.QueueArea != area)
                others += ExtraLoad(values, area, input.PatientsIn(area, other));
            else if (input.Waiting[other] > 0 && !input.Unit.Classes[other].Protected)
                others += isCounted && other == patientClass ? input.Waiting[other] - 1 : input.Waiting[other];
        }

        return Math.Max(0, (int)Math.Round(others));
    }
}
