using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

/// <summary>The bed manager's page: how every unit stands, and who waits for a bed in another.</summary>
internal sealed class OverviewView(RequestContext request) : BoardView(request)
{
    public required IReadOnlyList<UnitSummary> Units { get; init; }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<Boarder> Boarders =>
        field ??= [.. Units.SelectMany(BoardersOf).OrderBy(boarder => boarder.Patient.Request!.BoardingSince)];

    public static Task<OverviewView> ReadAsync(RequestContext request, Lookahead lookahead) =>
        request.ReadAsync((engine, _) => Read(request, engine, lookahead));

    private static OverviewView Read(RequestContext request, SiteEngine engine, Lookahead lookahead) => new(request)
    {
        Units = [.. engine.Units.Select(unit => new UnitSummary(engine, unit, request.Now, lookahead))],
    };

    private IEnumerable<Boarder> BoardersOf(UnitSummary summary) =>
        summary.Boarders.Select(patient => new Boarder(summary.Unit, patient, LineOf(patient)));

    private QueueLine? LineOf(PatientStatus boarder)
    {
        var asked = Units.FirstOrDefault(summary => summary.Unit.GoesBy(boarder.Request!.To));
        return asked?.Queue.FirstOrDefault(line => line.Visit == boarder.Visit);
    }
}
