using System.Collections.Immutable;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Policies.Staffing;

/// <summary>Splits the nurses so that this shift's expected waiting, plus the value of what it leaves behind, is least.</summary>
/// <param name="Areas">The model.</param>
/// <param name="StartHours">The hours of the day at which <paramref name="Values"/> hold.</param>
/// <param name="Values">By area, then by start, then by head count: the cost to come, up to a constant.</param>
internal sealed record LookaheadPolicy(
    ImmutableArray<AreaQueueModel> Areas,
    ImmutableArray<double> StartHours,
    ImmutableArray<ImmutableArray<ImmutableArray<double>>> Values) : QueueModelPolicy(Areas)
{
    private const int MinHeadCounts = 3;

    private ShiftForecast ForecastWithEndValues => field ??= new ShiftForecast(Areas, ValuesNearest);

    public override bool Fits(Unit unit) =>
        base.Fits(unit) && !StartHours.IsEmpty && Values.Length == Areas.Length && Values.All(CoversEveryStart);

    public override void Split(in StaffingInput shift, Span<double> nurses) => CheapestSplit.Find(this, shift, nurses);

    public override double ExpectedCost(in StaffingInput shift, int area, int nurses) => ForecastWithEndValues.Cost(shift, area, nurses);

    private static double HoursApartOnClock(double hour, double other) =>
        Math.Abs(Math.IEEERemainder(hour - other, NodaConstants.HoursPerDay));

    private bool CoversEveryStart(ImmutableArray<ImmutableArray<double>> byStart) =>
        byStart.Length == StartHours.Length && byStart.All(byHeadCount => byHeadCount.Length >= MinHeadCounts);

    private ImmutableArray<double> ValuesNearest(int area, double hour)
    {
        var nearestStart = StartHours.Index().MinBy(start => HoursApartOnClock(hour, start.Item));
        return Values[area][nearestStart.Index];
    }
}
