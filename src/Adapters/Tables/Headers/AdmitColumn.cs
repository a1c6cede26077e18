using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Decides whether a column such as <c>admit_time</c> is when patients got a bed here, or when they became inpatients.</summary>
internal sealed partial class AdmitColumn(Column admit, ColumnSample sample, Columns columns, TableOptions options)
{
    // More patients than this are not leaving unseen.
    private const double MinBlankShareOfInpatientTime = 0.4;

    private string Name => MessageText.Printable(admit.Name);

    /// <summary>Then the table was made for this program, and it is the bed unless the outcomes show otherwise.</summary>
    public static bool HasRolesOwnName(Column column) => CellParser.Normalise(column.Name) == Columns.RoleName(ColumnRole.Admission);

    public void Assign(FileImport import)
    {
        var isBedKnown = columns.Has(ColumnRole.Admission) || options.Map.ContainsKey(ColumnRole.Admission);
        var sentHome = RowsSentHome();
        if (IsInpatientAdmission(sentHome))
        {
            AssignAsRequest();
            if (!isBedKnown)
                import.Warn($"{Name} was taken for the admission as an inpatient. If it is the bed here, give --map admission={Name}.");
        }
        else if (!isBedKnown)
        {
            columns[ColumnRole.Admission] = admit;
            if (sentHome.Count == 0 && !HasRolesOwnName(admit))
                import.Warn($"{Name} was taken for the bed here. If it is the admission as an inpatient, give --map request={Name}.");
        }
        else if (sentHome.Count == 0 && columns.Has(ColumnRole.Admission))
        {
            AssignAsRequest();
        }
    }

    [GeneratedRegex("home|disch|releas", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SentHomePattern();

    private List<Row> RowsSentHome() =>
        [.. sample.Rows.Where(row => OutcomeOf(row) is { } outcome && SentHomePattern().IsMatch(outcome) && !SaysLeftUnseen(row))];

    private string? OutcomeOf(Row row) => columns.Read(row, ColumnRole.Outcome);

    private bool SaysLeftUnseen(Row row)
    {
        if (columns.Read(row, ColumnRole.Left) is { } flag && CellParser.YesOrNo(flag) == true)
            return true;

        return OutcomeOf(row) is { } outcome && CellParser.MeansLeftUnseen(outcome);
    }

    private bool IsBlank(Row row) => sample.TimeIn(row, admit).IsMissing;

    private bool IsInpatientAdmission(List<Row> sentHome)
    {
        if (sentHome.Count > 0)
            return ColumnSample.Most(sentHome, IsBlank);
        if (HasRolesOwnName(admit))
            return false;

        // A second file may list only those who were admitted.
        if (!columns.Has(ColumnRole.Arrival))
            return true;

        var departed = sample.Rows.Where(row => !columns.Has(ColumnRole.Departure) || columns.Read(row, ColumnRole.Departure) is not null);
        return ColumnSample.Share(departed.Where(row => !SaysLeftUnseen(row)), IsBlank) >= MinBlankShareOfInpatientTime;
    }

    /// <summary>An inpatient who is still in the ED is boarding. An admission that is timed on the ward says nothing of that.</summary>
    private void AssignAsRequest()
    {
        if (columns.Has(ColumnRole.Request) || options.Map.ContainsKey(ColumnRole.Request))
            return;

        var isWithinVisit = columns[ColumnRole.Arrival] is not { } arrival
            || sample.LiesBetween(admit, arrival, columns[ColumnRole.Admission], columns[ColumnRole.Departure]);
        if (isWithinVisit)
            columns[ColumnRole.Request] = admit;
    }
}
