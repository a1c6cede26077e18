using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting;

/// <summary>Keeps the <see cref="Signs"/> up to date, an hour at a time.</summary>
internal sealed class SignReader
{
    private const double PaceHours = 6;
    private const double PaceDays = 3;

    private readonly UsualByHour _usualPresent = new();
    private readonly UsualByHour _usualUpstream = new();

    public Signs Signs { get; private set; }

    /// <param name="hourOfDay">The hour that has ended.</param>
    /// <param name="surplusDepartures">Within it.</param>
    /// <param name="present">At its end.</param>
    /// <param name="upstream">At its end.</param>
    public void Learn(int hourOfDay, double surplusDepartures, int present, double upstream) => Signs = new Signs(
        Upstream: _usualUpstream.Excess(hourOfDay, upstream),
        PaceOfHours: double.Lerp(Signs.PaceOfHours, surplusDepartures, 1 / PaceHours),
        PaceOfDays: double.Lerp(Signs.PaceOfDays, surplusDepartures, 1 / (PaceDays * HoursPerDay)),
        Crowding: _usualPresent.Excess(hourOfDay, present));

    private sealed class UsualByHour
    {
        private const int MemoryDays = 28;

        private readonly double[] _means = new double[HoursPerDay];
        private readonly int[] _days = new int[HoursPerDay];

        /// <summary>Takes a figure, and says how far it is above the usual.</summary>
        public double Excess(int hourOfDay, double figure)
        {
            _days[hourOfDay] = Math.Min(MemoryDays, _days[hourOfDay] + 1);
            _means[hourOfDay] = double.Lerp(_means[hourOfDay], figure, 1.0 / _days[hourOfDay]);
            return figure - _means[hourOfDay];
        }
    }
}
