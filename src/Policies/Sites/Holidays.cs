using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>The site's public holidays.</summary>
/// <param name="Dates">Single days.</param>
/// <param name="EveryYear">Those that do not move.</param>
internal sealed record Holidays(ImmutableHashSet<LocalDate> Dates, ImmutableHashSet<AnnualDate> EveryYear)
{
    public static readonly Holidays None = new([], []);

    public bool Contains(LocalDate date) => Dates.Contains(date) || EveryYear.Contains(new AnnualDate(date.Month, date.Day));
}
