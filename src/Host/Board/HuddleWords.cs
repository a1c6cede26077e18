using Hospital.Training.Forecasting;

namespace Hospital.Host.Board;

/// <summary>Says how beds are expected to stand at a huddle.</summary>
internal static class HuddleWords
{
    public static bool IsShort(HuddleForecast huddle) => huddle.Spare.Median < 0;

    /// <summary>"▲ 3 short" or "2 spare".</summary>
    public static string Likely(HuddleForecast huddle) => (IsShort(huddle) ? "▲ " : "") + Balance(huddle.Spare.Median);

    /// <summary>"2 short to 3 spare", or "1 to 4 spare".</summary>
    public static string Range(HuddleForecast huddle)
    {
        var spare = huddle.Spare;
        if (spare.Low == spare.High)
            return Balance(spare.Low);
        if (spare.Low >= 0)
            return $"{spare.Low} to {spare.High} spare";

        return spare.High <= 0 ? $"{-spare.High} to {-spare.Low} short" : $"{Balance(spare.Low)} to {Balance(spare.High)}";
    }

    private static string Balance(int spare) => spare < 0 ? $"{-spare} short" : $"{spare} spare";
}
