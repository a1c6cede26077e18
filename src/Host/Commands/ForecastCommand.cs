using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Scoring;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class ForecastCommand : Command
{
    private const int DefaultHours = 24;
    private const double DefaultHoursBetween = 24;

    private readonly HistoryArguments _history;
    private readonly Option<int> _hours = CommonOptions.Count("--hours", "How far ahead.", DefaultHours, UnitForecaster.MaxHours);
    private readonly Option<string?> _at = CommonOptions.Text("--at", "TIME", "When it is made. Default: the end of the history.");

    private readonly Option<string?> _from = CommonOptions.Text(
        "--from", "TIME", "Backtests: makes a forecast then and at every step after, and scores them.");

    private readonly Option<double?> _every = CommonOptions.Number(
        "--every", $"The hours between a backtest's forecasts. Default: {DefaultHoursBetween}.", min: 0.25, max: 100_000);

    private readonly Option<string?> _report = CommonOptions.Text("--report", "FILE.html", "Writes a report with charts, as one file.");
    private readonly Option<bool> _json = CommonOptions.Json();

    public ForecastCommand()
        : base("forecast", "Forecasts arrivals and the number present, hour by hour. Example: hospital forecast visits.csv --hours 48")
    {
        _history = new HistoryArguments(this, allowJournal: true);
        Add(_hours);
        Add(_at);
        Add(_from);
        Add(_every);
        Add(_report);
        Add(_json);
        SetAction(RunAsync);
    }

    private static Instant? ReadTime(ParseResult parsed, Option<string?> option, DateTimeZone zone)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;

        return IsoTime.Parse(text, zone)
            ?? IsoTime.Parse($"{text}T00:00", zone)
            ?? throw new InvalidInputException($"{option.Name} is {MessageText.Quote(text)}; it must be a time such as 2026-03-01T08:00.");
    }

    private async Task RunAsync(ParseResult parsed)
    {
        RequireOneKindOfForecast(parsed);
        using var reportFile = OutputFile.OpenIfNamed(parsed.GetValue(_report), _history.InputPaths(parsed));
        var history = _history.Load(parsed);
        var view = ProgressBar.Show("Forecasting", progress => Forecast(parsed, history, new RunContext { Progress = progress }));
        Output.Notes(view.Warnings);

        reportFile?.Commit(await Html.RenderAsync<ForecastReport, ForecastReportView>(view));
        if (parsed.GetValue(_json))
            Output.Json(new ForecastJson(view.Unit.Id, view.Forecasts, view.Backtest));
        else
            ForecastPrinter.Print(view);
    }

    private void RequireOneKindOfForecast(ParseResult parsed)
    {
        var isBacktest = parsed.GetValue(_from) is not null;
        if (isBacktest && parsed.GetValue(_at) is not null)
            throw new InvalidInputException("give --at for one forecast or --from for a backtest, and not both.");
        if (!isBacktest && parsed.GetValue(_every) is not null)
            throw new InvalidInputException("--every is the step of a backtest; give its start too, with --from.");
    }

    private ForecastReportView Forecast(ParseResult parsed, History history, RunContext context)
    {
        var unit = _history.SingleUnit(parsed, history.Site);
        var hours = parsed.GetValue(_hours);
        var dataNotes = _history.NotesForReport(parsed, history).ToList();
        var forecasts = HistoryForecasts.Of(history.Site, unit, history.Events);
        if (ReadTime(parsed, _from, history.Site.Zone) is { } from)
        {
            var step = Duration.FromHours(parsed.GetValue(_every) ?? DefaultHoursBetween);
            var (made, backtest) = forecasts.From(from, step, hours, context);
            return new ForecastReportView(unit, made, backtest, dataNotes);
        }

        var at = ReadTime(parsed, _at, history.Site.Zone)
            ?? forecasts.End
            ?? throw new InvalidInputException("the history has no event, and so no end; give the forecast's time with --at.");
        return new ForecastReportView(unit, [forecasts.At(at, hours, context)], Backtest: null, dataNotes);
    }

    private sealed record ForecastJson(string Unit, IReadOnlyList<DatedForecast> Forecasts, Backtest? Backtest);
}
