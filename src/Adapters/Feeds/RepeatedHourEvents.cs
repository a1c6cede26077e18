using Hospital.DecisionEngine.Events;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>A file's events whose local times lie in a repeated hour. Each gets the pass that keeps its visit in order.</summary>
internal sealed class RepeatedHourEvents
{
    /// <summary>With more of a visit's events in one hour than this, not every choice of passes is tried.</summary>
    private const int MaxTriedTogether = 8;

    private readonly List<VisitEvent> _held = [];

    /// <param name="firstPass">At the first pass of its time.</param>
    public void Hold(VisitEvent firstPass) => _held.Add(firstPass);

    /// <param name="others">The file's other events. They are read only if any is held.</param>
    /// <param name="zone">That of the local times.</param>
    public List<UnitEvent> Settle(IEnumerable<UnitEvent> others, DateTimeZone zone)
    {
        if (_held.Count == 0)
            return [];

        var heldByVisit = _held.ToLookup(held => held.Visit);
        var certain = others.OfType<VisitEvent>().Where(other => heldByVisit.Contains(other.Visit)).ToLookup(other => other.Visit);
        return [.. heldByVisit.SelectMany(held => BestChoice([.. held], [.. certain[held.Key]], zone))];
    }

    /// <summary>The stays' own order counts first, and then the file's. Where neither tells, it is the first pass.</summary>
    private static List<VisitEvent> BestChoice(List<VisitEvent> held, List<VisitEvent> certain, DateTimeZone zone)
    {
        var secondPasses = held.ConvertAll(first => (VisitEvent)first.WithTimes(time => LocalTimes.SecondPass(time, zone) ?? time));
        var choices = Choices(held.Count).Select(isSecond => held.Select((first, index) => isSecond(index) ? secondPasses[index] : first));
        return [.. choices.MinBy(choice => (CountOutOfPlace([.. certain, .. choice]), CountStepsBack([.. choice])))!];
    }

    /// <summary>Each says, by an event's place in the file, whether it is of the second pass. Those with fewer such come first.</summary>
    private static IEnumerable<Func<int, bool>> Choices(int count)
    {
        if (count > MaxTriedTogether)
            return Enumerable.Range(0, count + 1).Reverse().Select(SecondFrom);

        return Enumerable.Range(0, 1 << count).OrderBy(int.PopCount).Select(SecondByBits);

        static Func<int, bool> SecondFrom(int first) => index => index >= first;

        static Func<int, bool> SecondByBits(int bits) => index => ((bits >> index) & 1) == 1;
    }

    private static int CountStepsBack(List<VisitEvent> inFileOrder) =>
        inFileOrder.Zip(inFileOrder.Skip(1)).Count(pair => pair.Second.At < pair.First.At);

    /// <summary>The arrivals within a stay, and the triages and departures outside one.</summary>
    private static int CountOutOfPlace(List<VisitEvent> events)
    {
        var count = 0;
        var presentIn = new HashSet<string?>();
        foreach (var next in events.OrderBy(each => each.At).ThenBy(OrderWithinInstant))
        {
            var isPresent = presentIn.Contains(next.Unit);
            var fits = next is Arrival ? !isPresent : isPresent || next is Admission;
            count += fits ? 0 : 1;

            if (next is Discharge or LeftUnseen)
                presentIn.Remove(next.Unit);
            else
                presentIn.Add(next.Unit);
        }

        return count;
    }

    private static int OrderWithinInstant(VisitEvent visitEvent) => visitEvent switch
    {
        Arrival => 0,
        Admission => 1,
        Triage or NeedsChange or BedRequest or ExpectedDischarge => 2,
        _ => 3,
    };
}
