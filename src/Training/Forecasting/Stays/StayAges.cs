using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Stays;

/// <summary>Bands of time in the unit so far: single hours for an emergency department's first day, and wider for a ward's weeks.</summary>
internal static class StayAges
{
    /// <summary>The band of those who come within the hour.</summary>
    public const int Newcomers = 0;

    private const int MaxHours = 180 * HoursPerDay;
    private const int HoursPerBandOnSecondDay = 4;
    private const int HalfDay = HoursPerDay / 2;

    /// <summary>A later band is so much narrower than its age.</summary>
    private const int AgePerWidth = 4;

    private static readonly int[] BandByHours = MakeBands();

    public static int Count => BandByHours[^1] + 1;

    public static int BandOf(int wholeHours) => BandByHours[Math.Clamp(wholeHours, 0, MaxHours)];

    private static int[] MakeBands()
    {
        var bands = new List<int>();
        for (var band = Newcomers + 1; bands.Count <= MaxHours; band++)
            bands.AddRange(Enumerable.Repeat(band, WidthFrom(bands.Count)));

        return [.. bands.Take(MaxHours + 1)];
    }

    private static int WidthFrom(int hours) => hours switch
    {
        < HoursPerDay => 1,
        < 2 * HoursPerDay => HoursPerBandOnSecondDay,
        _ => hours / AgePerWidth / HalfDay * HalfDay,
    };
}
