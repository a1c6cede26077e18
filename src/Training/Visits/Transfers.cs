using System.Text.RegularExpressions;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Visits;

/// <summary>A stay, with what is needed to tell whether another follows from it.</summary>
internal readonly record struct StayOutline(string Visit, Unit Unit, int Class, Instant ArrivedAt, Instant? EndedAt)
{
    /// <summary>When a bed elsewhere was first asked for, if the history tells.</summary>
    public Instant? BoardedSince { get; init; }
}

/// <summary>A patient went from a stay in one unit to a stay in another, or waits to.</summary>
internal readonly record struct Transfer(StayOutline From, StayOutline To)
{
    /// <summary>The end of the first stay that was spent waiting for the second; 0 where the history does not tell.</summary>
    public double BoardingHours => Math.Max(0, (From.EndedAt - (From.BoardedSince ?? To.ArrivedAt))?.TotalHours ?? 0);
}

/// <summary>Some of a history's transfers, which can be looked up by either stay.</summary>
internal sealed partial class Transfers
{
    /// <summary>A patient may be in theatre or on the way for this long between two units.</summary>
    private static readonly Duration MaxGap = Duration.FromHours(2);

    private readonly Dictionary<StayKey, double> _boardingHoursByOrigin = [];
    private readonly HashSet<StayKey> _destinations = [];

    public Transfers(IEnumerable<Transfer> transfers)
    {
        All = [.. transfers];
        foreach (var transfer in All)
        {
            _boardingHoursByOrigin[KeyOf(transfer.From)] = transfer.BoardingHours;
            _destinations.Add(KeyOf(transfer.To));
        }
    }

    public IReadOnlyList<Transfer> All { get; }

    /// <summary>Pairs each stay with the same visit's next, where that is in another unit and begins before or soon after its end.</summary>
    public static List<Transfer> Find(IEnumerable<PastStay> stays)
    {
        var outlines = stays.Select(Outline).ToList();
        var visitIds = outlines.Select(stay => stay.Visit).ToHashSet();
        var transfers = new List<Transfer>();
        foreach (var visit in outlines.GroupBy(stay => WholeVisit(stay.Visit, visitIds)).Where(visit => visit.Count() > 1))
        {
            var inOrder = visit.OrderBy(stay => stay.ArrivedAt).ThenBy(stay => stay.EndedAt ?? Instant.MaxValue).ToList();
            transfers.AddRange(inOrder.Zip(inOrder.Skip(1), (from, to) => new Transfer(from, to)).Where(IsDirect));
        }

        return transfers;
    }

    /// <summary>Says of a stay's visit whether it came or left by one of these.</summary>
    public Visit Mark(Visit visit, PastStay stay)
    {
        var key = new StayKey(stay.Patient.Stay.Visit, stay.Unit.Id, stay.ArrivedAt);
        visit = visit with { CameByTransfer = _destinations.Contains(key) };
        if (!visit.WasAdmitted || !_boardingHoursByOrigin.TryGetValue(key, out var boardingHours))
            return visit;

        return visit with { LeftByTransfer = true, BoardingHours = Math.Min(boardingHours, visit.StayHours) };
    }

    private static StayOutline Outline(PastStay stay) =>
        new(stay.Patient.Stay.Visit, stay.Unit, stay.Patient.Class, stay.ArrivedAt, stay.EndedAt) { BoardedSince = stay.BoardedSince };

    private static StayKey KeyOf(StayOutline stay) => new(stay.Visit, stay.Unit.Id, stay.ArrivedAt);

    private static bool IsDirect(Transfer transfer) =>
        transfer.From.Unit.Id != transfer.To.Unit.Id && !(transfer.To.ArrivedAt - transfer.From.EndedAt > MaxGap);

    /// <summary>A table's first row of a visit keeps the id, and each later one has its line number added.</summary>
    private static string WholeVisit(string visit, HashSet<string> visitIds)
    {
        var firstRow = LineSuffix().Replace(visit, "");
        return visitIds.Contains(firstRow) ? firstRow : visit;
    }

    [GeneratedRegex(@"#[0-9]+(-[0-9]+)?\+*\z")]
    private static partial Regex LineSuffix();

    private readonly record struct StayKey(string Visit, string Unit, Instant ArrivedAt);
}
