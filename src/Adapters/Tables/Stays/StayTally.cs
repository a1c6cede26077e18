using Hospital.Adapters.Tables.Rows;
using NodaTime;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Counts what a table's stays are like, so that the reading can be checked against sense.</summary>
internal sealed class StayTally
{
    private static readonly Duration TwoDays = Duration.FromDays(2);
    private static readonly Duration Year = Duration.FromDays(365);

    private readonly List<long> _openArrivalTicks = [];
    private Duration _longest;

    public int Stays { get; private set; }

    public int Departed { get; private set; }

    public int OfNoLength { get; private set; }

    public int OverTwoDays { get; private set; }

    public int OverAYear { get; private set; }

    public int Admitted { get; private set; }

    public int Waited { get; private set; }

    public int AdmittedOnLeaving { get; private set; }

    public int LeftUnseen { get; private set; }

    /// <summary>Those that were never admitted, and whose outcome is a code of unknown meaning.</summary>
    public int LeftByUnknownCode { get; private set; }

    public int UnknownCodes { get; private set; }

    public int FinishedWithoutBed { get; private set; }

    public int RepeatsWithinHours { get; set; }

    public int Copies { get; set; }

    public Instant FirstArrival { get; private set; } = Instant.MaxValue;

    public Instant LastArrival { get; private set; } = Instant.MinValue;

    /// <summary>Open stays that, by the last arrival, had lasted over twice as long as any that ended, and over two days.</summary>
    public int OpenTooLong()
    {
        var limitTicks = Duration.Max(2 * _longest, TwoDays).BclCompatibleTicks;
        return _openArrivalTicks.Count(ticks => LastArrival.ToUnixTimeTicks() - ticks > limitTicks);
    }

    public void Add(Stay stay)
    {
        Stays++;
        FirstArrival = Instant.Min(FirstArrival, stay.Arrival);
        LastArrival = Instant.Max(LastArrival, stay.Arrival);
        Admitted += One(stay.Admission is not null);
        Waited += One(stay.Admission > stay.Arrival);
        UnknownCodes += One(stay.Labels.Outcome == Outcome.UnknownCode);
        if (stay.Departure is { } departure)
            AddDeparted(stay, length: departure - stay.Arrival);
        else
            _openArrivalTicks.Add(stay.Arrival.ToUnixTimeTicks());
    }

    private static int One(bool holds) => holds ? 1 : 0;

    private void AddDeparted(Stay stay, Duration length)
    {
        Departed++;
        _longest = Duration.Max(_longest, length);
        OfNoLength += One(length == Duration.Zero);
        OverTwoDays += One(length > TwoDays);
        OverAYear += One(length > Year);
        AdmittedOnLeaving += One(length > Duration.Zero && stay.Admission == stay.Departure);
        LeftUnseen += One(stay.LeftUnseen);
        LeftByUnknownCode += One(stay.LeftUnseen && stay.Labels.Outcome == Outcome.UnknownCode);
        FinishedWithoutBed += One(!stay.LeftUnseen && stay.Admission is null);
    }
}
