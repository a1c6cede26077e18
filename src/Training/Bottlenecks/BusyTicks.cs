using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Bottlenecks;

/// <summary>A short stretch in which an area had more patients in line than it could be expected to take.</summary>
/// <param name="Admissions">Within it.</param>
/// <param name="Departures">From the area's beds: within it, and then in each earlier tick.</param>
internal readonly record struct BusyTick(double Admissions, double[] Departures);

/// <summary>The busy ticks of one area in one hour of the day, which have about the same staff.</summary>
internal sealed record BusyHour(int HourOfDay, List<BusyTick> Ticks)
{
    /// <summary>Fewer admissions than this for each departure mean that beds are being closed.</summary>
    private const double MinRefilledShare = 0.7;

    public bool IsClosing => Ticks.Sum(tick => tick.Admissions) < MinRefilledShare * Ticks.Sum(tick => tick.Departures.Average());
}

/// <summary>Cuts a history into ticks, and keeps the busy ones.</summary>
internal static class BusyTicks
{
    /// <summary>The ticks over which a departure may lead to an admission, its own included.</summary>
    public const int Lags = 12;

    /// <summary>A tick is about this share of a stay, so that the lags span a slow turnover and little more.</summary>
    private const double TicksPerStay = 48;

    private static readonly int[] TickMinutes = [5, 15, 60];

    public static double TickHours(VisitLog log)
    {
        var wanted = MinutesPerHour * log.MeanStayHours() / TicksPerStay;
        return (double)TickMinutes.LastOrDefault(minutes => minutes <= wanted, TickMinutes[0]) / MinutesPerHour;
    }

    public static IEnumerable<BusyHour> Of(VisitLog log, AreaHistory area, double tickHours)
    {
        var tickCount = (int)(log.LastArrivalHour / tickHours);
        var departures = new double[tickCount];
        var minInLine = MinInLine(departuresPerTick: (double)area.Admitted.Count / Math.Max(1, tickCount));
        var hours = Enumerable.Range(0, HoursPerDay).Select(hour => new BusyHour(hour, [])).ToList();

        for (var tick = 0; tick < tickCount; tick++)
        {
            // Off the whole minute, so that what was recorded at one instant is never split between two ticks.
            var from = (tick * tickHours) - (0.5 / SecondsPerHour);
            var to = from + tickHours;
            departures[tick] = area.InBed.EndsBetween(from, to);

            var inLine = area.InLine.CountAt(from);
            if (tick < Lags || inLine == 0 || inLine + area.InLine.StartsBetween(from, to) < minInLine)
                continue;

            // Overflow can empty a line within a tick, and a bed that then stays free would look like one that was not needed.
            if (log.Unit.AllowsOverflow && area.InLine.EndsBetween(from, to) >= inLine)
                continue;

            var lagged = departures[(tick + 1 - Lags)..(tick + 1)];
            Array.Reverse(lagged);
            hours[log.HourOfDay(to)].Ticks.Add(new BusyTick(area.InBed.StartsBetween(from, to), lagged));
        }

        return hours.Where(hour => hour.Ticks.Count > 1);
    }

    /// <summary>
    /// So many that a tick's free beds hardly ever outnumber them: three standard deviations above the mean, and one more.
    /// </summary>
    private static int MinInLine(double departuresPerTick) => (int)Math.Ceiling(departuresPerTick + (3 * Math.Sqrt(departuresPerTick))) + 1;
}
