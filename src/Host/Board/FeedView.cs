using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

internal sealed class FeedView(RequestContext scope) : BoardView(scope)
{
    public const int MostRows = 25;

    public required IReadOnlyList<(string Unit, Conflict Flag)> Flags { get; init; }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<Rejection> Rejections { get; init; }

    public required IReadOnlyList<UnmappedFeedValue> Unmapped { get; init; }

    public static Task<FeedView> OfAsync(RequestContext scope) => scope.Worker.ReadAsync(
        (site, journal) => new FeedView(scope)
        {
            Flags =
            [
                .. site.Units.Select(unit => StatusReport.Of(site, unit, scope.Now))
                    .SelectMany(unit => unit.Flags, (unit, flag) => (unit.Unit, flag)),
            ],
            Rejections = [.. journal.Rejections(-1, MostRows).Reverse()],
            Unmapped = journal.Unmapped(),
        },
        scope.Aborted);
}
