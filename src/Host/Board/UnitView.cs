using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.Host.Web;
using Hospital.Training.Forecasting;

namespace Hospital.Host.Board;

internal sealed class UnitView(RequestContext scope) : AdviceView(scope)
{
    private const int MostResponses = 6;

    public override Decision? Advice => Glance.Status.Priority;

    public override string Gist =>
        string.Join(' ', Next.Select(patient => $"{patient.Visit} {patient.Admit} {patient.Area} {patient.Bed}"));

    /// <summary>Those to admit now; or, with no room, whoever is first in line.</summary>
    public IReadOnlyList<QueuedPatient> Next => Glance.Status.Priority?.Queue is not { } queue ? []
        : queue.Any(patient => patient.Admit) ? [.. queue.Where(patient => patient.Admit)]
        : [.. queue.Take(1)];

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<StaffResponse> Recent { get; init; }

    public required Forecast? Forecast { get; init; }

    public static async Task<UnitView> OfAsync(RequestContext scope, ForecastCache forecasts)
    {
        var (unit, today) = (scope.Unit, scope.Now.InUtc().Date);
        var forecast = await forecasts.LatestAsync(scope.Worker, unit, scope.Aborted);
        return await scope.Worker.ReadAsync(
            (site, journal) =>
            {
                var (glance, history) = (UnitSummary.Of(site, site.FindUnit(unit.Id)!, scope.Now), journal.HistoryAt(site.Position));
                var responses = Responses.On(history, unit.Id, today.PlusDays(-1)).Concat(Responses.On(history, unit.Id, today));
                return new UnitView(scope)
                {
                    Glance = glance,
                    Answer = Responses.To(history, glance.Status.Priority),
                    Recent = [.. responses.Reverse().Take(MostResponses)],
                    Forecast = forecast,
                };
            },
            scope.Aborted);
    }
}
