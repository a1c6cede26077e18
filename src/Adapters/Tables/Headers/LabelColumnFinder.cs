using System.Text.RegularExpressions;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Finds the columns that hold ids, names and codes.</summary>
internal sealed partial class LabelColumnFinder(TableHeader header, ColumnSample sample, Columns columns)
{
    // In an ED's table, a ward that more rows lack is the one that some patients went on to.
    private const double MinShareWithUnit = 0.6;

    public Column? Visit() => Candidates(ColumnNames.Visit).FirstOrDefault();

    public Column? Area() => Candidates(ColumnNames.Area).FirstOrDefault();

    public Column? Activity() => Candidates(ColumnNames.Activity).FirstOrDefault();

    public Column? Lifecycle() => Candidates(ColumnNames.Lifecycle).FirstOrDefault();

    public Column? OtherKey() => Candidates(ColumnNames.OtherKey).FirstOrDefault(sample.HasRepeats);

    public Column? Destination() => Candidates(ColumnNames.Destination).FirstOrDefault();

    public Column? Place() => Candidates(ColumnNames.Place).FirstOrDefault();

    public Column? Left()
    {
        var hinted = Usable(header.Columns.Where(column => CellParser.MeansLeftUnseen(column.Header)));
        return Candidates(ColumnNames.Left).Concat(hinted).FirstOrDefault(column => sample.HoldsFlags(column) || ShowsLeaving(column));
    }

    public Column? Unit()
    {
        // A row that only marks a discharge has no unit and no end.
        var stays = sample.Rows.Where(row => !columns.Has(ColumnRole.Departure) || columns.Read(row, ColumnRole.Departure) is not null);
        var isMoves = !columns.Has(ColumnRole.Departure) && columns[ColumnRole.Visit] is { } visit && sample.HasRepeats(visit);
        return Candidates(ColumnNames.Unit)
            .FirstOrDefault(column => isMoves || ColumnSample.Share(stays, row => column.Read(row) is null) < 1 - MinShareWithUnit);
    }

    public Column? Class()
    {
        var named = Candidates(ColumnNames.Class).FirstOrDefault();
        if (named is not null && !ColumnSample.Most(sample.Values(named), EncounterClassPattern().IsMatch))
            return named;

        var acuities = Candidates(ColumnNames.Acuity).ToList();
        var acuity = acuities.Find(IsOnScale) ?? acuities.FirstOrDefault();
        return acuity ?? HintedAcuity() ?? named;
    }

    /// <summary>Of several, the one that shows who left unseen.</summary>
    public Column? Outcome()
    {
        var candidates = Candidates(ColumnNames.Outcome).ToList();
        var hinted = Usable(header.FindAll(ColumnKeywords.Outcome()));
        return candidates.Concat(hinted).FirstOrDefault(ShowsLeaving) ?? candidates.FirstOrDefault();
    }

    [GeneratedRegex("^(inpatient|outpatient|emergency|observation|ambulatory|emer|imp|amb|[EIO])$", RegexOptions.IgnoreCase)]
    private static partial Regex EncounterClassPattern();

    private IEnumerable<Column> Candidates(NamePattern names) => Usable(header.FindAll(names));

    /// <summary>Those that hold no times, the empty ones last. An id may lie in the range of a spreadsheet's dates.</summary>
    private IEnumerable<Column> Usable(IEnumerable<Column> named) => named
        .Where(column => columns.IsFree(column) && (sample.HoldsNumbers(column) || !HoldsClockTimes(column)))
        .OrderBy(column => sample.Values(column).Count == 0);

    private bool HoldsClockTimes(Column column) => sample.DetailOf(column) <= TimeDetail.TimeOfDay;

    private IEnumerable<string> Labels(Column column) => sample.Values(column).Where(FeedText.IsValidName);

    private bool ShowsLeaving(Column column) => Labels(column).Distinct().Any(CellParser.MeansLeftUnseen);

    private Column? HintedAcuity()
    {
        var hinted = Usable(header.FindAll(ColumnKeywords.Acuity())).Where(column => !TimeColumnNames.SoundsElapsed(column.Header));
        return hinted.FirstOrDefault(column => !sample.HoldsFlags(column) && IsOnScale(column))
            ?? Candidates(ColumnNames.VagueAcuity).FirstOrDefault(IsInLevelWords);
    }

    private bool IsOnScale(Column column) => TriageScale.Recognise(Labels(column).CountBy(label => label).ToDictionary()) is not null;

    /// <summary>Bare numbers under such a name may as well rise with urgency.</summary>
    private bool IsInLevelWords(Column column) =>
        IsOnScale(column) && ColumnSample.Most(Labels(column), label => CellParser.Number(label) is null);
}
