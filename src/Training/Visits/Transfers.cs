using Hospital.DecisionEngine.Replay;

namespace Hospital.Training.Visits;

/// <summary>Some of a history's transfers, which can be looked up by either stay.</summary>
internal sealed class Transfers
{
    private readonly Dictionary<StayKey, double> _boardingHoursByOrigin = [];
    private readonly HashSet<StayKey> _destinations = [];

    public Transfers(IEnumerable<Transfer> transfers)
    {
        All = [.. transfers];
        foreach (var transfer in All)
        {
            _boardingHoursByOrigin[transfer.From.Key] = transfer.BoardingHours;
            _destinations.Add(transfer.To.Key);
        }
    }

    public IReadOnlyList<Transfer> All { get; }

    /// <summary>Says of a stay's visit whether it came or left by one of these.</summary>
    public Visit Mark(Visit visit, PastStay stay)
    {
        var key = StayOutline.Of(stay).Key;
        visit = visit with { CameByTransfer = _destinations.Contains(key) };
        if (!visit.WasAdmitted || !_boardingHoursByOrigin.TryGetValue(key, out var boardingHours))
            return visit;

        return visit with { LeftByTransfer = true, BoardingHours = Math.Min(boardingHours, visit.StayHours) };
    }
}
