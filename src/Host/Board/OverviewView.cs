using Hospital.Host.Web;

namespace Hospital.Host.Board;

internal sealed class OverviewView(RequestContext scope) : BoardView(scope)
{
    public required IReadOnlyList<UnitSummary> Units { get; init; }

    public static Task<OverviewView> OfAsync(RequestContext scope) => scope.Worker.ReadAsync(
        (site, _) => new OverviewView(scope) { Units = [.. site.Units.Select(unit => UnitSummary.Of(site, unit, scope.Now))] },
        scope.Aborted);
}
