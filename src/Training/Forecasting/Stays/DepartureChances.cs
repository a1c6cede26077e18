using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Stays;

/// <summary>The chance of leaving within an hour, by a band of <see cref="StayAges"/> and the hour of the week.</summary>
/// <remarks>
/// It is a product of the age, the time of day and the weekday, corrected for each age at each time of day. A factor is drawn
/// toward what is known without it, as if by some departures more, so that a small ward gets a smooth table.
/// </remarks>
internal sealed class DepartureChances
{
    private const int Rounds = 2;
    private const double MaxChance = 0.99;
    private const double FirstGuess = 0.1;

    private const double PriorForAge = 2;
    private const double PriorForHour = 1;
    private const double PriorForWeekday = 20;
    private const double PriorForCell = 25;

    private readonly double[] _chances = new double[StayAges.Count * HoursPerWeek];
    private readonly double[] _atRisk;
    private readonly double[] _left;

    /// <param name="atRisk">By <see cref="CellOf"/>: the patients who could have left.</param>
    /// <param name="left">Those who did.</param>
    public DepartureChances(double[] atRisk, double[] left)
    {
        _atRisk = atRisk;
        _left = left;
        FitAges();
        for (var round = 0; round < Rounds; round++)
        {
            Correct(HoursPerDay, (_, hour) => hour % HoursPerDay, PriorForHour);
            Correct(StayAges.Count, (band, _) => band, PriorForAge);
        }

        Correct(DaysPerWeek, (_, hour) => hour / HoursPerDay, PriorForWeekday);
        Correct(StayAges.Count * HoursPerDay, (band, hour) => (band * HoursPerDay) + (hour % HoursPerDay), PriorForCell);
    }

    public double this[int band, int hourOfWeek] => _chances[CellOf(band, hourOfWeek)];

    public static int CellOf(int band, int hourOfWeek) => (band * HoursPerWeek) + hourOfWeek;

    /// <summary>An age that few have reached is like the one before.</summary>
    private void FitAges()
    {
        var chance = FirstGuess;
        for (var band = 0; band < StayAges.Count; band++)
        {
            var cells = CellOf(band, 0)..CellOf(band + 1, 0);
            chance = (_left[cells].Sum() + PriorForAge) / (_atRisk[cells].Sum() + (PriorForAge / chance));
            _chances.AsSpan(cells).Fill(chance);
        }
    }

    private void Correct(int groups, Func<int, int, int> groupOf, double prior)
    {
        var actual = new double[groups];
        var expected = new double[groups];
        for (var cell = 0; cell < _chances.Length; cell++)
        {
            var group = groupOf(cell / HoursPerWeek, cell % HoursPerWeek);
            actual[group] += _left[cell];
            expected[group] += _atRisk[cell] * _chances[cell];
        }

        for (var cell = 0; cell < _chances.Length; cell++)
        {
            var group = groupOf(cell / HoursPerWeek, cell % HoursPerWeek);
            _chances[cell] = Math.Min(MaxChance, _chances[cell] * (actual[group] + prior) / (expected[group] + prior));
        }
    }
}
