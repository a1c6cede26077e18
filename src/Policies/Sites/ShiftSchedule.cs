using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>The listed shift starts, which follow the local clock.</summary>
/// <remarks>A start in a repeated hour falls on its first pass; one in a skipped hour moves forward by the gap.</remarks>
internal sealed record ShiftSchedule(DateTimeZone Zone, ImmutableArray<LocalTime> Starts)
{
    private static readonly Duration RosterWindow = Duration.FromMinutes(60);

    /// <summary>The last listed start at or before a moment, and its index in <see cref="Starts"/>.</summary>
    public (Instant Start, int Index)? Latest(Instant moment) =>
        Starts.IsEmpty ? null : Around(moment).Where(shift => shift.Start <= moment).Max();

    public Instant? NextAfter(Instant moment) =>
        Starts.IsEmpty ? null : Around(moment).Where(shift => shift.Start > moment).Min().Start;

    /// <summary>When the shift that is announced at this moment starts: at the nearest listed start within the hour, or else at once.</summary>
    public Instant StartAnnouncedAt(Instant moment) => Around(moment)
        .Select(shift => (Gap: Duration.Max(shift.Start - moment, moment - shift.Start), shift.Start))
        .Where(shift => shift.Gap <= RosterWindow)
        .DefaultIfEmpty((Gap: Duration.Zero, Start: moment))
        .Min().Start;

    private IEnumerable<(Instant Start, int Index)> Around(Instant moment)
    {
        var today = moment.InZone(Zone).Date;
        return Enumerable.Range(-2, 5).SelectMany(
            day => Starts.Select((time, index) => (Zone.AtLeniently(today.PlusDays(day) + time).ToInstant(), index)));
    }
}
