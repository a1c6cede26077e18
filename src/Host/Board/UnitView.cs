using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.Host.Web;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>Who is next in a unit, with its queue, beds and forecast.</summary>
internal sealed class UnitView(RequestContext request) : BoardView(request)
{
    private const int MaxRecentResponses = 6;

    public required UnitSummary Summary { get; init; }

    public Unit Unit => Summary.Unit;

    public PatientPriority? Advice => Summary.Status.Priority;

    /// <summary>Those to admit now; or, with no room, whoever is first in line. Each takes a response.</summary>
    public IReadOnlyList<QueueLine> Next => field ??= [.. Summary.Queue.IntersectBy(NextOf(Advice), line => line.Advice)];

    /// <summary>The rest of the queue.</summary>
    public IReadOnlyList<QueueLine> Behind => field ??= [.. Summary.Queue.Except(Next)];

    public required PatientResponses ResponsesToNext { get; init; }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<StaffResponse> RecentResponses { get; init; }

    public LiveForecast? Forecast => Summary.Latest.Forecast;

    public static Task<UnitView> ReadAsync(RequestContext request, Lookahead lookahead) =>
        request.ReadAsync((engine, journal) => Read(request, engine, journal, lookahead));

    private static List<QueuedPatient> NextOf(PatientPriority? advice)
    {
        var queue = advice?.Queue ?? [];
        var toAdmit = queue.Where(patient => patient.Admit).ToList();
        return toAdmit.Count > 0 ? toAdmit : [.. queue.Take(1)];
    }

    private static UnitView Read(RequestContext request, SiteEngine engine, IJournal journal, Lookahead lookahead)
    {
        var now = request.Now;
        var unitId = request.Unit.Id;
        var summary = new UnitSummary(engine, engine.FindUnit(unitId)!, now, lookahead);
        var history = journal.HistoryAt(engine.Position);
        var advice = summary.Status.Priority;
        var recent = Responses.LatestFirst(history, unitId, since: now - Duration.FromDays(1), now);
        return new UnitView(request)
        {
            Summary = summary,
            ResponsesToNext = advice is null ? PatientResponses.None : PatientResponses.Read(journal, history, advice, NextOf(advice), now),
            RecentResponses = [.. recent.Where(response => history.Stands(response.Id)).Take(MaxRecentResponses)],
        };
    }
}
