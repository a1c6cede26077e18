using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>Reads the number of days as which a spreadsheet keeps a date or a time.</summary>
internal static class SpreadsheetSerial
{
    // The start of 1990. A smaller number is more likely a level, a bed, or the hours that a simulation has run.
    private const double MinDays = 32_874;

    // In 2299.
    private const double MaxDays = 146_000;

    private static readonly LocalDate Epoch = new(1899, 12, 30);

    public static LocalDateTime? ParseDateTime(string text) =>
        CellParser.Number(text) is { } days and >= MinDays and < MaxDays ? ToLocal(days) : null;

    public static LocalTime? ParseTimeOfDay(string text) =>
        CellParser.Number(text) is { } days and >= 0 and < 1 ? ToLocal(days).TimeOfDay : null;

    private static LocalDateTime ToLocal(double days) =>
        Epoch.AtMidnight().PlusSeconds((long)Math.Round(days * NodaConstants.SecondsPerDay));
}
