using System.Globalization;
using NodaTime;

namespace Hospital.Adapters.Tables;

/// <summary>Reads the number of days as which a spreadsheet keeps a date or a time.</summary>
internal static class SpreadsheetSerial
{
    // In 1954. A smaller number is more likely a level, a bed or a count of minutes.
    private const double MinDays = 20_000;

    // In 2299.
    private const double MaxDays = 146_000;

    private static readonly LocalDate Epoch = new(1899, 12, 30);

    public static LocalDateTime? ParseDateTime(string text) =>
        ParseDays(text) is { } days and >= MinDays and < MaxDays ? ToLocal(days) : null;

    public static LocalTime? ParseTimeOfDay(string text) => ParseDays(text) is { } days and >= 0 and < 1 ? ToLocal(days).TimeOfDay : null;

    /// <summary>A time of day alone is a fraction of day 0, and some exports write that day's date before it.</summary>
    public static bool StartsWithEpochYear(string text) => text.StartsWith("1899", StringComparison.Ordinal);

    private static double? ParseDays(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days) ? days : null;

    private static LocalDateTime ToLocal(double days) =>
        Epoch.AtMidnight().PlusSeconds((long)Math.Round(days * NodaConstants.SecondsPerDay));
}
