using System.Globalization;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>An HL7 time: <c>YYYYMMDD[HH[MM[SS[.SSSS]]]][+ZZZZ]</c>.</summary>
internal readonly record struct Hl7Time(LocalDateTime Local, Offset? Offset, bool DateOnly)
{
    /// <summary>
    /// Null for an empty field, or one that gives no day. The error does not quote it, since a shifted field may hold a birth date.
    /// </summary>
    public static Hl7Time? Parse(string text, string field)
    {
        var sign = text.AsSpan().IndexOfAny('+', '-');
        var clock = text.EndsWith('Z') ? text.AsSpan(..^1) : sign < 0 ? text : text.AsSpan(0, sign);
        var point = clock.IndexOf('.');
        ReadOnlySpan<char> digits = point < 0 ? clock : clock[..point], fraction = point < 0 ? [] : clock[(point + 1)..],
            zone = sign < 0 ? [] : text.AsSpan(sign + 1);
        if (text.Length == 0 || (digits.Length is 4 or 6 && sign < 0 && Digits(digits)))
            return null;

        if (digits.Length is 8 or 10 or 12 or 14 && Digits(digits) && Digits(fraction) && fraction.Length <= 9
            && (sign < 0 || (zone.Length is 2 or 4 && Digits(zone))))
        {
            var (year, month, day, hour) = ((100 * Two(digits, 0)) + Two(digits, 2), Two(digits, 4), Two(digits, 6), Two(digits, 8));
            var ahead = (sign >= 0 && text[sign] == '-' ? -60 : 60) * ((60 * Two(zone, 0)) + Two(zone, 2));
            if (year is >= IsoTime.FirstYear and <= IsoTime.LastYear && month is >= 1 and <= 12 && day >= 1
                && day <= CalendarSystem.Iso.GetDaysInMonth(year, month)
                && hour <= 24 && Two(digits, 10) < 60 && Two(digits, 12) <= 60 && Math.Abs(ahead) <= 18 * 3600)
            {
                var local = new LocalDate(year, month, day).AtMidnight()
                    .PlusSeconds((3600 * hour) + (60 * Two(digits, 10)) + Two(digits, 12))
                    .PlusMilliseconds(fraction.IsEmpty ? 0 : int.Parse($"{fraction}00".AsSpan(0, 3), CultureInfo.InvariantCulture));
                return new Hl7Time(local, sign >= 0 || text.EndsWith('Z') ? NodaTime.Offset.FromSeconds(ahead) : null, digits.Length == 8);
            }
        }

        throw new InvalidInputException(
            $"{field} is not a time from {IsoTime.FirstYear} to {IsoTime.LastYear}; write it as YYYYMMDDHHMMSS, "
            + "with an offset if there is one.");
    }

    public Instant At(Offset? sendersOffset, DateTimeZone zone) =>
        (Offset ?? sendersOffset) is { } offset ? Local.WithOffset(offset).ToInstant() : zone.AtLeniently(Local).ToInstant();

    private static bool Digits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static int Two(ReadOnlySpan<char> digits, int at) =>
        at + 1 < digits.Length ? (10 * (digits[at] - '0')) + digits[at + 1] - '0' : 0;
}
