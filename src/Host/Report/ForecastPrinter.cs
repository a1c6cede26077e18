using Hospital.Host.Terminal;

namespace Hospital.Host.Report;

internal static class ForecastPrinter
{
    public static void Print(ForecastReportView view)
    {
        Output.Line(view.Summary);
        if (view.Backtest is null)
        {
            Output.Table(ForecastTables.Hours(view));
            return;
        }

        foreach (var (name, scores) in view.ScoredCounts)
        {
            Output.Line();
            Output.Line(ForecastReportView.Verdict(name, scores.All));
            Output.Table(ForecastTables.Scores(scores));
            Output.Table(ForecastTables.Calibration(scores.All));
        }

        Output.Line(ForecastTables.HowToRead);
    }
}
