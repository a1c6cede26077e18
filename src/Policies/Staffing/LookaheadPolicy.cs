using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Splits the nurses so that this shift's expected waiting, plus the value of what it leaves behind, is least.</summary>
/// <param name="Areas">The model.</param>
/// <param name="StartHours">The hours of the day at which <paramref name="Values"/> hold.</param>
/// <param name="Values">By area, then by start, then by head count: the cost to come, up to a constant.</param>
internal sealed record LookaheadPolicy(
    ImmutableArray<AreaQueueModel> Areas, ImmutableArray<double> StartHours, ImmutableArray<ImmutableArray<ImmutableArray<double>>> Values)
        : QueueModelPolicy(Areas)
{
    private ShiftForecast Valued => field ??= new ShiftForecast(Areas, ValuesAt);

    public override bool Fits(Unit unit) => base.Fits(unit) && !StartHours.IsEmpty && Values.Length == Areas.Length
        && Values.All(area => area.Length == StartHours.Length && area.All(values => values.Length > 2));

    public override void Split(in StaffingInput shift, Span<double> nurses) => SplitByExpectedCost(shift, nurses);

    public override double ExpectedCost(in StaffingInput shift, int area, int nurses) => Valued.Cost(shift, area, nurses);

    private ImmutableArray<double> ValuesAt(int area, double hour) =>
        Values[area][StartHours.Index().MinBy(start => Math.Abs(Math.IEEERemainder(hour - start.Item, 24))).Index];
}
