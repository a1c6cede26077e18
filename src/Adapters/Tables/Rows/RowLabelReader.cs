using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;
using Hospital.Policies.Settings;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Reads the names and codes in a table's rows.</summary>
internal sealed class RowLabelReader(Columns columns, FeedMap map)
{
    private readonly OutcomeReader[] _outcomes =
    [
        .. columns.Roles
            .Where(role => role is ColumnRole.Outcome or ColumnRole.Left)
            .Select(role => new OutcomeReader(columns[role]!, role, map)),
    ];

    // A table repeats a few labels many times over, so each is worked out and stored once.
    private readonly ParseCache<string> _labels = new(FeedText.InPlainDigits);
    private readonly RowLabelPool _pool = new();

    public RowLabels Read(Row row)
    {
        var labels = new RowLabels(
            Unit: ReadLabel(row, ColumnRole.Unit),
            Class: ReadLabel(row, ColumnRole.Class),
            Area: ReadLabel(row, ColumnRole.Area),
            ReadActivity(row),
            ReadOutcome(row));
        return _pool.Share(labels);
    }

    private string? ReadLabel(Row row, ColumnRole role) => columns.Read(row, role) is { } text ? _labels.Parse(text) : null;

    /// <summary>An activity that was only planned is no step of the visit.</summary>
    private string? ReadActivity(Row row)
    {
        var isOnlyPlanned = columns.Read(row, ColumnRole.Lifecycle) is { } stage && ActivityWords.IsOnlyPlanned(stage);
        return !isOnlyPlanned && ReadLabel(row, ColumnRole.Activity) is { Length: <= JsonCursor.MaxTextLength } activity ? activity : null;
    }

    private Outcome ReadOutcome(Row row)
    {
        var outcome = Outcome.None;
        foreach (var reader in _outcomes)
            outcome = (Outcome)Math.Max((int)outcome, (int)reader.Read(row));

        return outcome;
    }
}
