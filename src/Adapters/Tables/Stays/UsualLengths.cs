using Hospital.Adapters.Tables.Rows;
using NodaTime;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>The median length of a table's visits that have a departure; zero where none has.</summary>
/// <param name="Seen">Of those that do not say that the patient left unseen.</param>
/// <param name="LeftUnseen">Of those that do, or else the same.</param>
internal readonly record struct UsualLengths(Duration Seen, Duration LeftUnseen)
{
    private const int RowsSampled = 10_000;

    public static UsualLengths Measure(DrainingList<VisitRow> rows, DateOrder dateOrder)
    {
        var seen = new List<Duration>();
        var leftUnseen = new List<Duration>();
        for (var index = 0; index < rows.Count; index += 1 + (rows.Count / RowsSampled))
        {
            var row = rows[index];
            var lengths = row.Labels.Outcome == Outcome.LeftUnseen ? leftUnseen : seen;
            if (row.Departure.After(row.Arrival, dateOrder) is { } length && length >= Duration.Zero)
                lengths.Add(length);
        }

        var usual = Median(seen) ?? Duration.Zero;
        return new UsualLengths(usual, Median(leftUnseen) ?? usual);
    }

    public Duration Of(Outcome outcome) => outcome == Outcome.LeftUnseen ? LeftUnseen : Seen;

    private static Duration? Median(List<Duration> lengths)
    {
        lengths.Sort();
        return lengths.Count == 0 ? null : (lengths[(lengths.Count - 1) / 2] + lengths[lengths.Count / 2]) / 2;
    }
}
