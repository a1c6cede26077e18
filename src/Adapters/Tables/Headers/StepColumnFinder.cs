using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Finds the columns of the steps that follow the arrival: triage, a bed, a request for another, and the departure.</summary>
internal sealed class StepColumnFinder(
    TableHeader header, ColumnSample sample, Columns columns, TimeColumnSearch search, TableOptions options)
{
    // Nearly everybody is seen, while only some have a consultation or an examination.
    private const double MinShareSeen = 0.6;

    public void Assign(FileImport import)
    {
        columns.AssignUnlessMapped(ColumnRole.Departure, () => FindDeparture() ?? FindDisposition(import));
        columns.AssignUnlessMapped(ColumnRole.Triage, () => FindStep(TimeColumnNames.Triage, TimeColumnNames.TimeToTriage));
        columns.AssignUnlessMapped(ColumnRole.Request, () => FindStep(TimeColumnNames.Request, TimeColumnNames.TimeToRequest));
        AssignAdmission(import);
    }

    private static bool LooksLikeTime(string text) => text.Any(char.IsAsciiDigit) && text.AsSpan().ContainsAny(":/-");

    private void AssignAdmission(FileImport import)
    {
        var seen = FindClockTime(TimeColumnNames.Seen);
        var wait = search.BestElapsed(TimeColumnNames.Wait);
        var admit = FindClockTime(TimeColumnNames.Admit);
        if (seen is not null && sample.HoldsTimes(seen))
            columns.AssignUnlessMapped(ColumnRole.Admission, () => seen);
        if (admit is null || !AdmitColumn.HasRolesOwnName(admit))
            columns.AssignUnlessMapped(ColumnRole.Admission, () => FindVaguelySeen() ?? wait);
        if (admit is not null)
            new AdmitColumn(admit, sample, columns, options).Assign(import);

        // A column that is empty so far may have values further down.
        columns.AssignUnlessMapped(ColumnRole.Admission, () => FindVaguelySeen() ?? wait ?? seen);
    }

    private Column? FindStep(NamePattern times, NamePattern elapsedTimes) => FindClockTime(times) ?? search.BestElapsed(elapsedTimes);

    /// <summary>A date alone would put the step at midnight, before an arrival that has a time of day.</summary>
    private Column? FindClockTime(NamePattern names)
    {
        var needsTimeOfDay = columns[ColumnRole.Arrival] is not { } arrival || search.HasTimeOfDay(arrival);
        return search.Candidates(names).Find(column => !needsTimeOfDay || !IsDateOrHour(column));
    }

    private bool IsDateOrHour(Column column) => sample.DetailOf(column) is TimeDetail.Date or TimeDetail.DateAndHour;

    private Column? FindVaguelySeen()
    {
        var common = search.Candidates(TimeColumnNames.VaguelySeen).Concat(search.Hinted(ColumnKeywords.Seen()))
            .Where(column => search.HasTimeOfDay(column) && sample.ShareWithTime(column) >= MinShareSeen);
        if (columns[ColumnRole.Arrival] is not { } arrival)
            return common.FirstOrDefault();

        return common.FirstOrDefault(column => sample.LiesBetween(column, arrival, first: null, columns[ColumnRole.Departure]));
    }

    private Column? FindDeparture()
    {
        var candidates = search.Candidates(TimeColumnNames.Departure);
        var timed = candidates.FindAll(search.HasTimeOfDay);
        var isEdTable = columns[ColumnRole.Arrival] is { } arrival && TimeColumnNames.IsOfEmergencyDepartment(arrival.Header);
        var ofEd = isEdTable ? timed.Find(column => TimeColumnNames.IsOfEmergencyDepartment(column.Header)) : null;
        var named = ofEd ?? timed.FirstOrDefault();
        return named ?? FindHintedDeparture() ?? FindCoarseDeparture(candidates) ?? FindUnreadableDeparture();
    }

    private Column? FindDisposition(FileImport import)
    {
        if (search.Candidates(TimeColumnNames.Disposition).Find(search.HasTimeOfDay) is not { } disposition)
            return null;

        var name = MessageText.Printable(disposition.Name);
        import.Warn($"visits were ended at {name}, though patients may stay on after it; name their leaving with --map departure=COLUMN.");
        return disposition;
    }

    private Column? FindHintedDeparture() => search.Hinted(ColumnKeywords.Departure()).FirstOrDefault();

    /// <summary>Minutes tell more than a date does, and days less.</summary>
    private Column? FindCoarseDeparture(List<Column> candidates)
    {
        var stay = search.BestElapsed(TimeColumnNames.Stay);
        if (stay is not null && stay.Unit != ElapsedUnit.Days)
            return stay;

        return candidates.Find(sample.HoldsTimes) ?? stay ?? candidates.FirstOrDefault();
    }

    /// <summary>Its rows are rejected by their lines, which is better than patients who never leave.</summary>
    private Column? FindUnreadableDeparture() => header.FindAll(TimeColumnNames.Departure)
        .Where(columns.IsFree)
        .FirstOrDefault(column => ColumnSample.Most(sample.Values(column), LooksLikeTime));
}
