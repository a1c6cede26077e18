using Hospital.Host.Api;

namespace Hospital.Host.Board;

internal sealed class OverviewView(Scope scope) : BoardView(scope)
{
    public required IReadOnlyList<UnitGlance> Units { get; init; }

    public static Task<OverviewView> OfAsync(Scope scope) => scope.Worker.ReadAsync(
        (site, _) => new OverviewView(scope) { Units = [.. site.Units.Select(unit => UnitGlance.Of(site, unit, scope.Now))] },
        scope.Aborted);
}
