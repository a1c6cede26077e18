using Hospital.Host.Terminal;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Scoring;
using static Hospital.Host.Terminal.TextColumn;

namespace Hospital.Host.Report;

internal static class ForecastTables
{
    public const string HowToRead =
        "Loss is the pinball loss over the 5th to 95th percentiles, in patients; lower is better. The band runs from the 10th to the 90th. "
        + "Both its ends count, so with small numbers an honest band holds more than 80%.";

    public static TextTable Hours(ForecastReportView view)
    {
        var table = new TextTable(Words("Hour to"), Numbers("Arrivals"), Numbers("Range"), Numbers("Present"), Numbers("Range"));
        foreach (var hour in view.Latest.Hours)
        {
            table.AddRow(
                view.TimeOfDay(hour.End), $"{hour.Arrivals.Mean:0.0}", Band(hour.Arrivals), $"{hour.Present?.Mean:0}", Band(hour.Present));
        }

        return view.Latest.Hours[0].Present is null ? table.FirstColumns(3) : table;
    }

    public static TextTable Scores(CountBacktest scores)
    {
        var table = new TextTable(
            Words("Hours ahead"), Numbers("Scored"), Numbers("Loss"), Numbers("Past weeks"), Numbers("In band"), Numbers("Past weeks"));
        foreach (var horizon in scores.ByHorizon)
            AddRow(horizon.FromHour == horizon.ToHour ? $"{horizon.ToHour}" : $"{horizon.FromHour} to {horizon.ToHour}", horizon);

        AddRow("All", scores.All);
        return table;

        void AddRow(string name, ScoreComparison row) => table.AddRow(
            name,
            $"{row.HoursScored:N0}",
            $"{row.Forecast.PinballLoss:0.000}",
            $"{row.PastWeeks.PinballLoss:0.000}",
            $"{row.Forecast.Cover:0%}",
            $"{row.PastWeeks.Cover:0%}");
    }

    /// <summary>For every other percentile, the share of hours that fell below it.</summary>
    public static TextTable Calibration(ScoreComparison scores)
    {
        var shown = Enumerable.Range(0, CountForecast.QuantileCount).Where(int.IsOddInteger).ToList();
        var table = new TextTable([Words("Percentile"), .. shown.Select(quantile => Numbers($"{CountForecast.Level(quantile):0%}"))]);
        table.AddRow(["Fell below it", .. shown.Select(quantile => $"{scores.Forecast.Calibration[quantile]:0%}")]);
        return table;
    }

    private static string Band(CountForecast? count) => count is null ? "" : $"{count.Low} to {count.High}";
}
