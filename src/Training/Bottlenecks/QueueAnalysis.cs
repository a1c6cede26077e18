using System.Collections.Immutable;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Bottlenecks;

/// <summary>
/// What a history shows of its own queue: whether there is one, what it waits for, and how long a bed takes to turn over.
/// </summary>
internal sealed class QueueAnalysis
{
    /// <summary>A shorter turnover is not told from the rounding of times.</summary>
    private const double MinTurnoverMinutes = 2;

    /// <summary>A turnover counts once it is so many half widths of its interval above 0.</summary>
    private const double MinHalfWidths = 1.5;

    private readonly double[] _bedShareByHourOfDay = new double[HoursPerDay];

    public QueueAnalysis(VisitLog history)
    {
        History = history;
        HistoryNamesAreas = BedPools.HistoryNamesAreas(history);
        Log = CallDelay.Apply(BedPools.Apply(history, HistoryNamesAreas));
        Areas = [.. Enumerable.Range(0, Log.Unit.Areas.Length).Select(area => new AreaHistory(Log, area))];
        Test = QueueTest.Of(Log, Areas);
        if (!Test.Passed)
            return;

        var tickHours = BusyTicks.TickHours(Log);
        var busy = Areas.SelectMany(area => BusyTicks.Of(Log, area, tickHours)).ToList();
        if (RefillRegression.Of(busy.FindAll(hour => !hour.IsClosing)) is not { } regression)
            return;

        Bottleneck = Bottleneck.Of(regression.AdmissionsPerDeparture);
        if (!Bottleneck.InvolvesBeds)
            return;

        TurnoverHours = TurnoverOf(regression, tickHours);
        for (var hour = 0; hour < HoursPerDay; hour++)
            _bedShareByHourOfDay[hour] = Bottleneck.Kind == BottleneckKind.Beds ? 1 : BedShareAround(hour, busy, regression);
    }

    /// <summary>As it was given.</summary>
    public VisitLog History { get; }

    /// <summary>Nearly every admission says where, so the pools are the unit's own areas.</summary>
    public bool HistoryNamesAreas { get; }

    /// <summary>The history with its <see cref="BedPools"/> as areas, and its <see cref="CallDelay"/>.</summary>
    public VisitLog Log { get; }

    public ImmutableArray<AreaHistory> Areas { get; }

    /// <summary>The one that admits the most.</summary>
    public AreaHistory MainArea => Areas.MaxBy(area => area.Admitted.Count)!;

    public QueueTest Test { get; }

    public Bottleneck Bottleneck { get; } = Bottleneck.None;

    /// <summary>
    /// From a departure until the bed is filled while somebody waits. 0 if that is at once, or if beds are not what they wait for.
    /// </summary>
    public double TurnoverHours { get; }

    /// <summary>The share of the time in line that is spent waiting for a bed.</summary>
    public double BedShareAt(int hourOfDay) => _bedShareByHourOfDay[hourOfDay];

    private static double TurnoverOf(RefillRegression regression, double tickHours)
    {
        var delay = regression.DelayTicks;
        var isClear = delay.Mean > MinHalfWidths * delay.HalfWidth && MinutesPerHour * tickHours * delay.Mean >= MinTurnoverMinutes;
        return isClear ? tickHours * delay.Mean : 0;
    }

    /// <summary>The hours on either side steady the figure. One in which beds are closing is all waiting for beds.</summary>
    private static double BedShareAround(int hourOfDay, List<BusyHour> busy, RefillRegression regression)
    {
        var busiest = busy.Where(hour => hour.HourOfDay == hourOfDay).MaxBy(hour => hour.Ticks.Count);
        if (busiest is { IsClosing: true })
            return 1;

        var near = busy.Where(hour => !hour.IsClosing && HoursApart(hour.HourOfDay, hourOfDay) <= 1);
        return Math.Clamp(regression.AdmissionsPerDepartureIn(near) ?? regression.AdmissionsPerDeparture.Mean, 0, 1);
    }

    private static int HoursApart(int one, int other) => Math.Min(Math.Abs(one - other), HoursPerDay - Math.Abs(one - other));
}
