using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Web;

namespace Hospital.Host.Board;

/// <summary>What the feed has sent that needs a look.</summary>
internal sealed class FeedView(RequestContext request) : BoardView(request)
{
    public const int MaxRows = 25;

    public required IReadOnlyList<UnitStatus> Units { get; init; }

    /// <summary>The latest first.</summary>
    public required IReadOnlyList<Rejection> Rejections { get; init; }

    /// <summary>Of all time, since rejections are numbered from 1.</summary>
    public long RejectionCount => Rejections.Count == 0 ? 0 : Rejections[0].Number;

    public required IReadOnlyList<UnmappedFeedValue> Unmapped { get; init; }

    public static Task<FeedView> ReadAsync(RequestContext request) =>
        request.ReadAsync((engine, journal) => Read(request, engine, journal));

    private static FeedView Read(RequestContext request, SiteEngine engine, IJournal journal)
    {
        const long FromTheEnd = -1;
        return new FeedView(request)
        {
            Units = [.. engine.Units.Select(unit => StatusReport.Of(engine, unit, request.Now))],
            Rejections = [.. journal.Rejections(FromTheEnd, MaxRows).Reverse()],
            Unmapped = journal.Unmapped(),
        };
    }
}
