namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>How far arrivals run above the calendar, as log ratios that last for different times.</summary>
/// <param name="Rush">Passes within hours.</param>
/// <param name="Spell">Passes within days, as weather does.</param>
/// <param name="Drift">Stays, as growth does.</param>
internal readonly record struct Level(double Rush, double Spell, double Drift)
{
    public const double RushHours = 5;
    public const double SpellHours = 96;

    /// <summary>The share of each part that is left after an hour.</summary>
    public static readonly Level LeftAfterHour = new(Math.Exp(-1 / RushHours), Math.Exp(-1 / SpellHours), 1);

    public double Sum => Rush + Spell + Drift;

    public static Level operator +(Level one, Level other) => new(one.Rush + other.Rush, one.Spell + other.Spell, one.Drift + other.Drift);

    public static Level operator *(Level one, Level other) => new(one.Rush * other.Rush, one.Spell * other.Spell, one.Drift * other.Drift);

    public static Level operator *(Level level, double factor) => new(level.Rush * factor, level.Spell * factor, level.Drift * factor);

    /// <summary>The factor on the calendar's rate, so many hours on.</summary>
    public double FactorAfter(double hours) =>
        Math.Exp((Rush * Math.Exp(-hours / RushHours)) + (Spell * Math.Exp(-hours / SpellHours)) + Drift);
}
