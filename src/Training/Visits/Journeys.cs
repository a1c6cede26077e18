using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Replay;
using NodaTime;

namespace Hospital.Training.Visits;

/// <summary>Follows each visit of a history from stay to stay: to another unit, or to another place in the same one.</summary>
internal sealed partial class Journeys
{
    /// <summary>A patient may be in theatre or on the way for this long between two units.</summary>
    private static readonly Duration MaxGapBetweenUnits = Duration.FromHours(2);

    /// <summary>After any longer, one who is back in the same unit has come again.</summary>
    private static readonly Duration MaxGapWithinUnit = Duration.FromMinutes(1);

    private readonly List<Transfer> _transfers = [];

    // Where a table has a row for each place within a unit: the first of each stay, with the stay's true end, and the later ones.
    private readonly Dictionary<StayKey, Instant?> _trueEnds = [];
    private readonly HashSet<StayKey> _continuations = [];

    public Journeys(IEnumerable<PastStay> stays)
    {
        var outlines = stays.Select(StayOutline.Of).ToList();
        var visitIds = outlines.Select(stay => stay.Visit).ToHashSet();
        foreach (var visit in outlines.GroupBy(stay => WholeVisit(stay.Visit, visitIds)))
            Follow([.. visit.OrderBy(stay => stay.ArrivedAt).ThenBy(stay => stay.EndedAt ?? Instant.MaxValue)]);
    }

    public IReadOnlyList<Transfer> Transfers => _transfers;

    /// <summary>Some of the same stays, of which those that a move within a unit had split are one.</summary>
    public IEnumerable<PastStay> Joined(IEnumerable<PastStay> stays)
    {
        foreach (var stay in stays)
        {
            var key = StayOutline.Of(stay).Key;
            if (_trueEnds.TryGetValue(key, out var end))
                yield return stay with { EndedAt = end };
            else if (!_continuations.Contains(key))
                yield return stay;
        }
    }

    /// <summary>A table's first row of a visit keeps the id, and each later one has its line number added.</summary>
    private static string WholeVisit(string visit, HashSet<string> visitIds)
    {
        var firstRow = LineSuffix().Replace(visit, "");
        return visitIds.Contains(firstRow) ? firstRow : visit;
    }

    [GeneratedRegex(@"#[0-9]+(-[0-9]+)?\+*\z")]
    private static partial Regex LineSuffix();

    private void Follow(List<StayOutline> inOrder)
    {
        var present = inOrder[0];
        foreach (var next in inOrder.Skip(1))
        {
            var gap = next.ArrivedAt - (present.EndedAt ?? next.ArrivedAt);
            var isSameUnit = next.Unit.Id == present.Unit.Id;
            if (isSameUnit && gap <= MaxGapWithinUnit && gap >= -MaxGapWithinUnit)
            {
                present = present with { EndedAt = next.EndedAt, BoardedSince = next.BoardedSince };
                _trueEnds[present.Key] = next.EndedAt;
                _continuations.Add(next.Key);
                continue;
            }

            if (!isSameUnit && gap <= MaxGapBetweenUnits)
                _transfers.Add(new Transfer(present, next));

            present = next;
        }
    }
}
