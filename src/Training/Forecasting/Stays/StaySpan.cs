using Hospital.DecisionEngine.Replay;
using Hospital.Training.Forecasting.Arrivals;

namespace Hospital.Training.Forecasting.Stays;

/// <summary>All that a forecast knows of a stay, from the start of its wait to its end. Times are in hours.</summary>
/// <param name="Arrival">When it began.</param>
/// <param name="End">Infinite while it goes on.</param>
internal readonly record struct StaySpan(double Arrival, double End)
{
    public const int NoClass = -1;

    /// <summary>The last that it was given; <see cref="NoClass"/> if none.</summary>
    public int Class { get; init; }

    /// <summary>In order; null if staff never said when it would end.</summary>
    public Expectation[]? Expectations { get; init; }

    /// <summary>In <see cref="LocalHours.UnixHours"/>.</summary>
    public static StaySpan Of(PastStay stay)
    {
        var end = stay.EndedAt is { } endedAt ? LocalHours.UnixHours(endedAt) : double.PositiveInfinity;
        var expectations = stay.ExpectedDischarges?.Select(
            said => new Expectation(LocalHours.UnixHours(said.SaidAt), LocalHours.UnixHours(said.When)));
        return new StaySpan(LocalHours.UnixHours(stay.ArrivedAt), end)
        {
            Class = stay.Patient.NeedsTriage ? NoClass : stay.Patient.Class,
            Expectations = expectations?.ToArray(),
        };
    }

    public StaySpan CountedFrom(double hour) => this with
    {
        Arrival = Arrival - hour,
        End = End - hour,
        Expectations = Expectations?.Select(said => new Expectation(said.SaidAt - hour, said.When - hour)).ToArray(),
    };

    /// <summary>With only what had been said by then.</summary>
    public PresentPatient AsAt(double hour)
    {
        var said = Expectations?.LastOrDefault(expectation => expectation.SaidAt <= hour);
        return new PresentPatient(hour - Arrival, said?.When - hour);
    }
}

/// <summary>An expected discharge.</summary>
internal sealed record Expectation(double SaidAt, double When);

/// <param name="HoursSoFar">Since the arrival.</param>
/// <param name="HoursToExpectedEnd">Null unless staff have said; below 0 once it is overdue.</param>
internal readonly record struct PresentPatient(double HoursSoFar, double? HoursToExpectedEnd = null);
