using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>Reads the cells of a visit table's rows, and rejects a row that is no visit.</summary>
internal sealed class VisitRowReader(Columns columns, FileImport import)
{
    private const string TotalsCause = "it is a row of totals.";

    // Such as "Grand total:". Anything longer is taken for an id.
    private const int MaxTotalsLabelLength = 12;

    private static readonly ColumnRole[] TimeRoles = [ColumnRole.Arrival, ColumnRole.Triage, ColumnRole.Admission, ColumnRole.Departure];

    private readonly TimeCellReader _timeReader = new();

    // The present row's times, by role.
    private readonly Dictionary<ColumnRole, TimeCell?> _times = [];

    // A table repeats a few labels and outcomes many times over, so each is worked out and stored once.
    private readonly Dictionary<string, string> _labels = [];
    private readonly Dictionary<string, bool> _leftUnseenByOutcome = [];

    /// <returns>Null for a row that was rejected.</returns>
    public VisitRow? ReadOrReject(Row row)
    {
        if (HasValueBeyondHeader(row))
        {
            var counts = $"it has {row.Cells.Length} cells, and the header has {columns.Count}";
            Reject(row, $"{counts}; a value with a separator in it needs quotes.");
            return null;
        }

        var times = ReadTimesOrReject(row);
        if (times is null)
            return null;

        if (columns.EndsBefore(row, ColumnRole.Departure))
            import.NoteAtLine(row.Line, "a row ends before its departure column, and was taken as a stay still open");

        var visit = ReadVisit(row, times);
        if (FaultInNames(visit) is not { } fault)
            return visit;

        Reject(row, fault);
        return null;
    }

    private static string? FaultInNames(VisitRow row)
    {
        if (row.Visit is { Length: <= MaxTotalsLabelLength } id && !id.Any(char.IsAsciiDigit) && CellParser.MeansTotal(id))
            return TotalsCause;
        if (IsInvalid(row.Visit) || IsInvalid(row.Unit) || IsInvalid(row.Class) || IsInvalid(row.Area))
            return $"an id or a name is over {JsonCursor.MaxTextLength} characters, or holds a control character.";

        return null;
    }

    private static bool IsInvalid(string? name) =>
        name is not null && (name.Length > JsonCursor.MaxTextLength || FeedText.HasControlCharacter(name));

    private bool HasValueBeyondHeader(Row row) =>
        row.Cells.Length > columns.Count && row.Cells.Skip(columns.Count).Any(cell => CellParser.Value(cell) is not null);

    /// <returns>Null for a row that was rejected.</returns>
    private VisitTimes? ReadTimesOrReject(Row row)
    {
        foreach (var role in TimeRoles)
        {
            var text = columns.Read(row, role);
            var time = text is null ? null : _timeReader.Read(text);
            if (text is not null && time is null)
            {
                Reject(row, $"{columns.NameOf(role)} is {CellParser.DescribeBadTime(text)}, which is not a date and time.");
                return null;
            }

            _times[role] = time;
        }

        if (_times[ColumnRole.Arrival] is not { Date: not null } arrival)
        {
            Reject(row, $"{columns.NameOf(ColumnRole.Arrival)} has no date.");
            return null;
        }

        return new VisitTimes(arrival, _times[ColumnRole.Triage], _times[ColumnRole.Admission], _times[ColumnRole.Departure])
        {
            Request = ReadRequest(row),
        };
    }

    /// <summary>A visit is not lost for a bad time of request, which only tells how much of its stay was boarding.</summary>
    private TimeCell? ReadRequest(Row row)
    {
        if (columns.Read(row, ColumnRole.Request) is not { } text)
            return null;

        var time = _timeReader.Read(text);
        if (time?.Time is not null)
            return time;

        import.NoteAtLine(row.Line, "a bed request has no readable time of day, so its visit counts as not having boarded");
        return null;
    }

    private VisitRow ReadVisit(Row row, VisitTimes times) => new()
    {
        Line = row.Line,
        Visit = columns.Read(row, ColumnRole.Visit),
        Unit = ReadLabel(row, ColumnRole.Unit),
        Class = ReadLabel(row, ColumnRole.Class),
        Area = ReadLabel(row, ColumnRole.Area),
        LeftUnseen = ReadLeftUnseen(row),
        Times = times,
    };

    private string? ReadLabel(Row row, ColumnRole role)
    {
        if (columns.Read(row, role) is not { } text)
            return null;

        if (!_labels.TryGetValue(text, out var label))
        {
            label = FeedText.WithoutZeroFraction(text);
            _labels[text] = label;
        }

        return label;
    }

    private bool? ReadLeftUnseen(Row row)
    {
        if (columns.Read(row, ColumnRole.Outcome) is not { } outcome)
            return null;

        if (!_leftUnseenByOutcome.TryGetValue(outcome, out var leftUnseen))
        {
            var start = outcome[..Math.Min(outcome.Length, JsonCursor.MaxTextLength)];
            leftUnseen = FeedText.MeansLeftUnseen(start.Replace('_', ' '));
            _leftUnseenByOutcome[outcome] = leftUnseen;
        }

        return leftUnseen;
    }

    /// <summary>A row of totals fails in all sorts of ways, and is named for what it is.</summary>
    private void Reject(Row row, string cause)
    {
        var firstValue = row.Cells.Select(CellParser.Value).FirstOrDefault(value => value is not null);
        var isTotals = firstValue is not null && CellParser.MeansTotal(firstValue);
        import.Reject(row.Line, isTotals ? TotalsCause : cause);
    }
}
