using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>The listed shift starts, which follow the local clock.</summary>
/// <remarks>A start in a repeated hour falls on its first pass; one in a skipped hour moves forward by the gap.</remarks>
internal sealed record ShiftSchedule(DateTimeZone Zone, ImmutableArray<LocalTime> Starts)
{
    /// <summary>How long a shift is taken to last in a unit that lists no starts.</summary>
    public const double UsualHours = 12;

    private static readonly Duration RosterWindow = Duration.FromMinutes(60);

    /// <summary>The shifts of a day of 24 hours, from midnight on, each with its index in <see cref="Starts"/>.</summary>
    public ImmutableArray<(int Index, double StartHour, double Hours)> Day { get; } =
    [
        .. Starts.Index().OrderBy(start => start.Item).Select(start => (
            start.Index,
            HourOf(start.Item),
            Starts.Min(other => HourOf(other) - HourOf(start.Item) + (other > start.Item ? 0 : 24)))),
    ];

    /// <summary>The shift of <see cref="Day"/> that is on at an hour of the week; null if none is listed.</summary>
    public (int Index, double StartHour, double Hours)? On(double hourOfWeek) =>
        Day.IsEmpty ? null : Day.LastOrDefault(shift => shift.StartHour <= (hourOfWeek % 24) + 1e-6, Day[^1]);

    public double HoursLeftAt(double hourOfWeek) =>
        On(hourOfWeek) is { } shift ? shift.Hours - (((hourOfWeek % 24) - shift.StartHour + 24 + 1e-6) % 24) + 1e-6 : UsualHours;

    /// <summary>The last listed start at or before a moment, and its index in <see cref="Starts"/>.</summary>
    public (Instant Start, int Index)? Latest(Instant moment) =>
        Starts.IsEmpty ? null : Around(moment).Where(shift => shift.Start <= moment).Max();

    public Instant? NextAfter(Instant moment) =>
        Starts.IsEmpty ? null : Around(moment).Where(shift => shift.Start > moment).Min().Start;

    /// <summary>
    /// When the shift that is announced at this moment starts: at the nearest listed start within the hour, or else at once.
    /// </summary>
    public Instant StartAnnouncedAt(Instant moment) => Around(moment)
        .Select(shift => (Gap: Duration.Max(shift.Start - moment, moment - shift.Start), shift.Start))
        .Where(shift => shift.Gap <= RosterWindow)
        .DefaultIfEmpty((Gap: Duration.Zero, Start: moment))
        .Min().Start;

    private static double HourOf(LocalTime time) => time.Hour + (time.Minute / 60.0);

    private IEnumerable<(Instant Start, int Index)> Around(Instant moment)
    {
        var today = moment.InZone(Zone).Date;
        return Enumerable.Range(-2, 5).SelectMany(
            day => Starts.Select((time, index) => (Zone.AtLeniently(today.PlusDays(day) + time).ToInstant(), index)));
    }
}
