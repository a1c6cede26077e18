using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>The columns without a role that look as if they should have one, each as <c>--map</c> would name it.</summary>
internal sealed record UnusedColumns
{
    /// <summary>Their times lie between the arrival and the departure.</summary>
    public string[] TimesWithinVisit { get; init; } = [];

    /// <summary>Those of them whose names are of no usual step.</summary>
    public string[] UnknownTimesWithinVisit { get; init; } = [];

    /// <summary>It is named like a wait, and does not give its unit.</summary>
    public string? Wait { get; init; }

    /// <summary>It is named like a length of stay, and does not give its unit.</summary>
    public string? Stay { get; init; }

    public static UnusedColumns Find(TableHeader header, ColumnSample sample, Columns columns, TimeColumnSearch search)
    {
        if (columns[ColumnRole.Arrival] is not { } arrival)
            return new UnusedColumns();

        var free = header.Columns.Where(columns.IsFree).ToList();
        var times = free
            .Where(column => !TimeColumnNames.SoundsElapsed(column.Header) || sample.DetailOf(column) == TimeDetail.Whole)
            .Select(search.AsClockTime)
            .Where(column => search.HasTimeOfDay(column) && header.RankOf(column, TimeColumnNames.Admit) is null)
            .Where(column => column.Date is not null || !sample.HoldsNumbers(column) || sample.HoldsNumbers(arrival));
        var within = times.Where(column => sample.LiesBetween(column, arrival, first: null, columns[ColumnRole.Departure])).ToList();

        NamePattern[] usualSteps = [.. TimeColumnNames.All, TimeColumnNames.VaguelySeen, TimeColumnNames.OtherStep];
        var unknown = within.Where(column => usualSteps.All(names => header.RankOf(column, names) is null));
        return new UnusedColumns
        {
            TimesWithinVisit = [.. within.Select(NameOf)],
            UnknownTimesWithinVisit = [.. unknown.Select(NameOf)],
            Wait = header.FindAll(TimeColumnNames.Wait).Intersect(free).Where(sample.HoldsNumbers).Select(NameOf).FirstOrDefault(),
            Stay = header.FindAll(TimeColumnNames.Stay).Intersect(free).Where(sample.HoldsNumbers).Select(NameOf).FirstOrDefault(),
        };
    }

    private static string NameOf(Column column) => MessageText.Printable(column.Name);
}
