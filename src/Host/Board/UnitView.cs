using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Web;
using Hospital.Policies.Input;
using Hospital.Training.Outlook;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>Who is next in a unit, with its queue, beds and forecast.</summary>
internal sealed class UnitView(RequestContext request) : AdviceView(request)
{
    private const int MaxRecentResponses = 6;

    public override Decision? Advice => Summary.Status.Priority;

    public override string AdviceKey =>
        string.Join(' ', NextPatients.Select(patient => $"{patient.Visit} {patient.Admit} {patient.Area} {patient.Bed}"));

    /// <summary>Those to admit now; or, with no room, whoever is first in line.</summary>
    public IReadOnlyList<QueuedPatient> NextPatients
    {
        get
        {
            var toAdmit = Summary.Queue.Where(patient => patient.Admit).ToList();
            return toAdmit.Count > 0 ? toAdmit : [.. Summary.Queue.Take(1)];
        }
    }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<StaffResponse> RecentResponses { get; init; }

    public required QueueOutlook? Forecast { get; init; }

    public required Dictionary<string, PatientStatus> WaitingByVisit { private get; init; }

    public static async Task<UnitView> ReadAsync(RequestContext request, OutlookCache forecasts)
    {
        var forecast = await forecasts.GetOrPreviousAsync(request.Worker, request.Unit, request.Aborted);
        return await request.ReadAsync((engine, journal) => Read(request, engine, journal, forecast));
    }

    /// <summary>Up to now, since a decision has the waits of when it was made.</summary>
    public string Waited(QueuedPatient patient)
    {
        if (WaitingByVisit.TryGetValue(patient.Visit, out var waiting))
            return TimeSince(waiting.ArrivedAt);

        return MessageText.Minutes(patient.WaitedMinutes);
    }

    public bool IsPastTarget(QueuedPatient patient) =>
        WaitingByVisit.TryGetValue(patient.Visit, out var waiting) && Summary.IsPastTarget(waiting);

    private static UnitView Read(RequestContext request, SiteEngine engine, IJournal journal, QueueOutlook? forecast)
    {
        var unitId = request.Unit.Id;
        var summary = UnitSummary.Of(engine, engine.FindUnit(unitId)!, request.Now);
        var history = journal.HistoryAt(engine.Position);
        return new UnitView(request)
        {
            Summary = summary,
            Response = Responses.ToDecision(history, summary.Status.Priority),
            RecentResponses = ReadRecentResponses(history, unitId, request.Now),
            Forecast = forecast,
            WaitingByVisit = summary.Status.Waiting.ToDictionary(patient => patient.Visit),
        };
    }

    private static List<StaffResponse> ReadRecentResponses(IEventHistory history, string unitId, Instant now)
    {
        var today = now.InUtc().Date;
        var sinceYesterday = Responses.OnDay(history, unitId, today.PlusDays(-1)).Concat(Responses.OnDay(history, unitId, today));
        return [.. sinceYesterday.Reverse().Take(MaxRecentResponses)];
    }
}
