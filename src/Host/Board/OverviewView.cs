using Hospital.DecisionEngine.Engine;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

/// <summary>Every unit of the site, in a few figures.</summary>
internal sealed class OverviewView(RequestContext request) : BoardView(request)
{
    public required IReadOnlyList<UnitSummary> Units { get; init; }

    public static Task<OverviewView> ReadAsync(RequestContext request) => request.ReadAsync((engine, _) => Read(request, engine));

    private static OverviewView Read(RequestContext request, SiteEngine engine) => new(request)
    {
        Units = [.. engine.Units.Select(unit => UnitSummary.Of(engine, unit, request.Now))],
    };
}
