using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Where in a row a value is, and how it is written.</summary>
/// <param name="Header">Its name in the table.</param>
/// <param name="Index">Of the value, or of its time of day if the date is apart.</param>
internal sealed record Column(string Header, int Index)
{
    /// <summary>The column that holds the date of this one's times of day.</summary>
    public Column? Date { get; init; }

    public TimeForm Form { get; init; }

    /// <summary>Of an elapsed time that is a plain number.</summary>
    public ElapsedUnit? Unit { get; init; }

    /// <summary>Its elapsed times are written as 1.250 for 1,250.</summary>
    public bool HasPointForThousands { get; init; }

    /// <summary>As <c>--map</c> would name it.</summary>
    public string Name => Date is null ? Header : $"{Date.Header}+{Header}";

    public int[] Indexes => Date is null ? [Index] : [Date.Index, Index];

    /// <summary>The trimmed text, without any date that is apart; null where the value is missing.</summary>
    public string? Read(Row row) => row.ValueAt(Index);

    /// <returns>Null for text that is no time.</returns>
    public TimeCell? ReadTime(Row row, TimeCellReader reader)
    {
        if (Read(row) is not { } text)
            return TimeCell.Missing;

        var time = ReadAlone(text, reader);
        if (time is not { IsMissing: false } written || (written.HasDate && written.HasClock))
            return time;
        if (Date is null)
            return time;

        return written.HasClock && Date.ReadTime(row, reader) is { } day ? new TimeCell(day.Date, written.Clock) : null;
    }

    private TimeCell? ReadAlone(string text, TimeCellReader reader)
    {
        if (Form == TimeForm.Elapsed)
            return ElapsedTime.Read(HasPointForThousands ? text.Replace('.', ',') : text, Unit);
        if (Form == TimeForm.Written || ClockNumber.Parse(text) is not { } number)
            return Date is null && Form == TimeForm.Written ? reader.Read(text) : reader.ReadTimeOfDay(text);
        if (number == ClockNumber.NotKnown)
            return TimeCell.Missing;

        return ClockNumber.ToClock(number, Form) is { } clock ? new TimeCell(date: null, clock) : reader.Read(text);
    }
}
