using System.Collections.Immutable;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Policies.Holds;

/// <summary>A cost that depends on the hour, on an area's room, and on how many others are in its queue.</summary>
/// <param name="Values">By hour (1 or 24), then by room, then by queue. The last of each holds from there on.</param>
internal sealed record ValueTable(ImmutableArray<ImmutableArray<ImmutableArray<double>>> Values)
{
    public bool VariesByHour => Values.Length > 1;

    public bool IsComplete =>
        Values.Length is 1 or NodaConstants.HoursPerDay
        && Values.All(byRoom => !byRoom.IsEmpty && byRoom.All(byQueue => !byQueue.IsEmpty));

    public double At(int hourOfWeek, int room, int queue)
    {
        var byRoom = Values[hourOfWeek % Values.Length];
        var byQueue = byRoom[Math.Min(room, byRoom.Length - 1)];
        return byQueue[Math.Min(queue, byQueue.Length - 1)];
    }

    /// <param name="change">Given the room and a cost, the new cost.</param>
    public ValueTable Select(Func<int, double, double> change) =>
        new([.. Values.Select(byRoom => byRoom.Select((byQueue, room) => Row(byQueue, room, change)).ToImmutableArray())]);

    public ValueTable Rounded() => Select((_, cost) => Rounding.ToSixFigures(cost));

    private static ImmutableArray<double> Row(ImmutableArray<double> byQueue, int room, Func<int, double, double> change) =>
        [.. byQueue.Select(cost => change(room, cost))];
}
