using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>The listed shift starts, which follow the local clock.</summary>
/// <remarks>A start in a repeated hour falls on its first pass; one in a skipped hour moves forward by the gap.</remarks>
internal sealed record ShiftSchedule(DateTimeZone Zone, ImmutableArray<LocalTime> Starts)
{
    /// <summary>How long a shift is taken to last in a unit that lists no starts.</summary>
    public const double UsualHours = 12;

    private const int HoursPerDay = NodaConstants.HoursPerDay;

    // An hour that is a sum of shift lengths may fall a rounding error short of the start that it means.
    private const double ToleranceHours = 1e-6;

    // Wide enough to hold a start on each side of any moment, even where the clock skips a whole day.
    private const int DaysAround = 2;

    private static readonly Duration AnnouncementWindow = Duration.FromMinutes(60);

    /// <summary>The shifts of a day of 24 hours, from midnight on, each with its index in <see cref="Starts"/>.</summary>
    public ImmutableArray<(int Index, double StartHour, double Hours)> DailyShifts { get; } = ShiftsOfDay(Starts);

    /// <summary>The shift of <see cref="DailyShifts"/> that is on at an hour of the week; null if none is listed.</summary>
    public (int Index, double StartHour, double Hours)? ShiftAt(double hourOfWeek)
    {
        if (DailyShifts.IsEmpty)
            return null;

        var hourOfDay = hourOfWeek % HoursPerDay;
        var overnightShift = DailyShifts[^1];
        return DailyShifts.LastOrDefault(shift => shift.StartHour <= hourOfDay + ToleranceHours, overnightShift);
    }

    /// <summary>How long the shift that is on at an hour of the week still has to run.</summary>
    public double HoursLeftAt(double hourOfWeek)
    {
        if (ShiftAt(hourOfWeek) is not { } shift)
            return UsualHours;

        var hourOfDay = hourOfWeek % HoursPerDay;
        var hoursGone = (hourOfDay - shift.StartHour + HoursPerDay + ToleranceHours) % HoursPerDay;
        return shift.Hours - hoursGone + ToleranceHours;
    }

    /// <summary>The last listed start at or before a moment, and its index in <see cref="Starts"/>.</summary>
    public (Instant Start, int Index)? LatestStart(Instant moment) =>
        Starts.IsEmpty ? null : StartsAround(moment).Where(shift => shift.Start <= moment).Max();

    public Instant? NextStartAfter(Instant moment) =>
        Starts.IsEmpty ? null : StartsAround(moment).Where(shift => shift.Start > moment).Min(shift => shift.Start);

    /// <summary>
    /// When the shift that is announced at this moment starts: at the nearest listed start within the hour, or else at once.
    /// </summary>
    public Instant StartAnnouncedAt(Instant moment)
    {
        var starts = StartsAround(moment).Select(shift => shift.Start);
        var withinWindow = starts.Where(start => Gap(start, moment) <= AnnouncementWindow);
        return withinWindow.OrderBy(start => Gap(start, moment)).ThenBy(start => start).FirstOrDefault(moment);
    }

    private static ImmutableArray<(int Index, double StartHour, double Hours)> ShiftsOfDay(ImmutableArray<LocalTime> starts)
    {
        var inClockOrder = starts.Index().OrderBy(start => start.Item);
        return [.. inClockOrder.Select(start => (start.Index, HourOf(start.Item), HoursUntilNext(start.Item, starts)))];
    }

    private static double HoursUntilNext(LocalTime start, ImmutableArray<LocalTime> starts) =>
        starts.Min(other => HoursUntil(other, from: start));

    private static double HoursUntil(LocalTime time, LocalTime from)
    {
        var hours = HourOf(time) - HourOf(from);
        return time > from ? hours : hours + HoursPerDay;
    }

    private static double HourOf(LocalTime time) => time.Hour + ((double)time.Minute / NodaConstants.MinutesPerHour);

    private static Duration Gap(Instant one, Instant other) => Duration.Max(one - other, other - one);

    private IEnumerable<(Instant Start, int Index)> StartsAround(Instant moment)
    {
        var today = moment.InZone(Zone).Date;
        for (var day = -DaysAround; day <= DaysAround; day++)
        {
            for (var index = 0; index < Starts.Length; index++)
            {
                var localStart = today.PlusDays(day) + Starts[index];
                yield return (Zone.AtLeniently(localStart).ToInstant(), index);
            }
        }
    }
}
