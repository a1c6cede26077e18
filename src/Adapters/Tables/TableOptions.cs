using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>How to read the tables among some history files.</summary>
/// <param name="Rules">The site, its time zone, and the unit of a table that has no unit column.</param>
/// <param name="Map">The columns that the user has named. An empty name means that no column has the role.</param>
/// <param name="Activities">The activities of a log that the user has named as a visit's steps.</param>
/// <param name="Dates">Decided from each table if null.</param>
/// <param name="HasSeveralFiles">Then some of the visits' columns may be in a table of their own.</param>
internal sealed record TableOptions(
    FeedRules Rules,
    IReadOnlyDictionary<ColumnRole, string> Map,
    IReadOnlyDictionary<ColumnRole, string[]> Activities,
    DateOrder? Dates,
    bool HasSeveralFiles)
{
    /// <summary>The user has said that a table is an activity log.</summary>
    public bool NamesLog => Activities.Count > 0 || Map.GetValueOrDefault(ColumnRole.Activity) is { Length: > 0 };
}
