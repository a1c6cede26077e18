using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Tables.Cells;

/// <summary>A time as it was written: a date, a time of day, both, or the time since the arrival. The default is a missing one.</summary>
/// <remarks>It is packed into eight bytes, since a table holds millions until its dates are settled.</remarks>
internal readonly record struct TimeCell
{
    private const int MaxOffsetMinutes = 18 * NodaConstants.MinutesPerHour;

    // The form, the millisecond and the offset are stored from 1 up, so that 0 stands for none.
    private static readonly BitField FormBits = new(Start: 0, Length: 2);
    private static readonly BitField YearBits = new(Start: 2, Length: 9);
    private static readonly BitField FirstBits = new(Start: 11, Length: 5);
    private static readonly BitField SecondBits = new(Start: 16, Length: 5);
    private static readonly BitField MillisecondBits = new(Start: 21, Length: 27);
    private static readonly BitField OffsetBits = new(Start: 48, Length: 12);

    // Negative for an elapsed time, whose milliseconds are its complement.
    private readonly long _bits;

    public TimeCell(DateCell? date, ClockTime? clock) => _bits = Pack(date) | Pack(clock);

    public TimeCell(Duration sinceArrival) => _bits = ~(long)Math.Round(sinceArrival.TotalMilliseconds);

    public static TimeCell Missing => default;

    public bool IsMissing => _bits == 0;

    public bool HasDate => Get(FormBits) != 0;

    public bool HasClock => Get(MillisecondBits) != 0;

    public Duration? SinceArrival => _bits < 0 ? Duration.FromMilliseconds(~_bits) : null;

    public DateCell? Date =>
        HasDate ? new DateCell(IsoTime.FirstYear + Get(YearBits), Get(FirstBits), Get(SecondBits), (DateForm)Get(FormBits)) : null;

    public ClockTime? Clock => HasClock ? new ClockTime(Get(MillisecondBits) - 1, StatedOffset) : null;

    public Offset? StatedOffset =>
        Get(OffsetBits) == 0 ? null : Offset.FromSeconds((Get(OffsetBits) - 1 - MaxOffsetMinutes) * NodaConstants.SecondsPerMinute);

    /// <summary>0 where there is no time of day.</summary>
    public int MillisecondOfDay => Math.Max(0, Get(MillisecondBits) - 1);

    public TimeCell Or(TimeCell other) => IsMissing ? other : this;

    /// <summary>By the clock on the wall, which is near enough to judge a column by. Null if either time is not known.</summary>
    public Duration? After(TimeCell arrival, DateOrder order)
    {
        if (IsMissing || SinceArrival is not null)
            return SinceArrival;

        var byClock = Duration.FromMilliseconds(MillisecondOfDay - arrival.MillisecondOfDay);
        if (!HasDate)
            return byClock < Duration.Zero ? byClock + Duration.FromDays(1) : byClock;
        if (arrival.Date?.As(order) is not { } from || Date?.As(order) is not { } to)
            return null;

        return Duration.FromDays(Period.DaysBetween(from, to)) + byClock;
    }

    private static long Pack(DateCell? written)
    {
        if (written is not { } date)
            return 0;

        var year = date.Year - IsoTime.FirstYear;
        return FormBits.Put((int)date.Form) | YearBits.Put(year) | FirstBits.Put(date.First) | SecondBits.Put(date.Second);
    }

    private static long Pack(ClockTime? written)
    {
        if (written is not { } clock)
            return 0;

        var offsetMinutes = clock.Offset?.Seconds / NodaConstants.SecondsPerMinute;
        var storedOffset = offsetMinutes + MaxOffsetMinutes + 1;
        return MillisecondBits.Put(clock.Millisecond + 1) | OffsetBits.Put(storedOffset ?? 0);
    }

    private int Get(BitField field) => _bits < 0 ? 0 : field.Get(_bits);

    private readonly record struct BitField(int Start, int Length)
    {
        public long Put(int value) => (long)value << Start;

        public int Get(long bits) => (int)((bits >> Start) & ((1L << Length) - 1));
    }
}
