using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Training.Outlook;
using NodaTime;

namespace Hospital.Reproduction.Waits;

/// <summary>Every wait of a feed, read from its events alone.</summary>
internal sealed class PastWaits
{
    private const int NaiveSample = 50;

    // In the order in which they ended.
    private readonly List<Wait> _waits = [];
    private readonly ILookup<(string Unit, string Visit), Wait> _byVisit;

    public PastWaits(IEnumerable<UnitEvent> feed)
    {
        var open = new Dictionary<(string Unit, string Visit), (Instant From, string? Class)>();
        foreach (var visitEvent in feed.OfType<VisitEvent>())
        {
            var stay = (visitEvent.Unit!, visitEvent.Visit);
            if (visitEvent is Arrival arrival)
                open[stay] = (arrival.At, arrival.Class);
            else if (visitEvent is BedRequest request)
                open[(request.To!, request.Visit)] = (request.At, request.Class);
            else if (visitEvent is Triage triage && open.TryGetValue(stay, out var untriaged))
                open[stay] = (untriaged.From, triage.Class);
            else if (visitEvent is Admission or LeftUnseen && open.Remove(stay, out var ended))
                _waits.Add(new Wait(stay, ended.Class, ended.From, new WaitOutcome(visitEvent.At, GotBed: visitEvent is Admission)));
        }

        _byVisit = _waits.ToLookup(wait => wait.Stay);
    }

    /// <returns>Null if the feed ends first.</returns>
    public WaitOutcome? OutcomeAfter(Instant now, string unit, string visit) =>
        _byVisit[(unit, visit)].FirstOrDefault(wait => wait.Outcome.At > now)?.Outcome;

    /// <summary>What was left of the wait for the last patients of the class who waited at least as long, and got a bed.</summary>
    public WaitRange NaiveRange(OutlookCensus census, Patient patient)
    {
        var waited = census.At - patient.Stay.ArrivedAt;
        var alike = _waits.Where(wait => wait.Stay.Unit == census.Unit.Id && (patient.NeedsTriage || wait.Class == patient.ClassLabel));
        var recent = alike.Where(wait => wait.Outcome.GotBed && wait.Outcome.At <= census.At && wait.Length > waited).TakeLast(NaiveSample);
        var hoursLeft = recent.Select(wait => (wait.Length - waited).TotalHours).DefaultIfEmpty(0);
        return WaitRange.Of(census.At, [.. hoursLeft.Select(hours => new WaitEnd(hours, GotBed: true))]);
    }

    private sealed record Wait((string Unit, string Visit) Stay, string? Class, Instant From, WaitOutcome Outcome)
    {
        public Duration Length => Outcome.At - From;
    }
}
