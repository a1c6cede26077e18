using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Adapters.Files;

/// <summary>What the user has said about some history files.</summary>
internal sealed record HistoryOptions
{
    /// <summary>Inferred from the files if null.</summary>
    public Site? Site { get; init; }

    /// <summary>The only unit to keep, and the unit of whatever names none.</summary>
    public string? Unit { get; init; }

    /// <summary>The zone of times with no offset, where there is no site file.</summary>
    public DateTimeZone? TimeZone { get; init; }

    /// <summary>A table's columns, where their names do not say.</summary>
    public IReadOnlyDictionary<ColumnRole, string> ColumnMap { get; init; } = new Dictionary<ColumnRole, string>();

    /// <summary>The activities of a log that stand for a visit's steps.</summary>
    public IReadOnlyDictionary<ColumnRole, string[]> Activities { get; init; } = new Dictionary<ColumnRole, string[]>();

    /// <summary>Decided from each file if null.</summary>
    public DateOrder? Dates { get; init; }

    public DateTimeZone Zone => Site?.Zone ?? TimeZone ?? DateTimeZone.Utc;

    public TableOptions ForTables(FeedRules rules, bool hasSeveralFiles) => new(rules, ColumnMap, Activities, Dates, hasSeveralFiles);
}
