using Hospital.Adapters.Tables.Rows;
using NodaTime;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Compares each stay with the one before it under the same id, in any table.</summary>
internal sealed class RepeatedVisits
{
    private static readonly Duration SoonAfter = Duration.FromHours(6);

    // Only these are remembered, since most tables have no id twice.
    private readonly VisitSet _repeated;
    private readonly Dictionary<int, EarlierStay> _lastByVisit = [];

    public RepeatedVisits(List<Table> tables, VisitIds ids)
    {
        _repeated = new VisitSet(ids);
        var seen = new VisitSet(ids);
        foreach (var table in tables)
        {
            var visits = table.Rows.ReadAll().Select(row => row.Visit).Where(visit => visit != VisitIds.None);
            var ofStays = table.Shape == TableShape.Visits ? visits : visits.Where(new VisitSet(ids).Add);
            foreach (var visit in ofStays.Where(visit => !seen.Add(visit)))
                _repeated.Add(visit);
        }
    }

    /// <param name="stay">With its unit.</param>
    /// <param name="mayFollowAtOnce">The table is of ward stays, where a change of bed starts another row.</param>
    public Repeat Compare(Stay stay, bool mayFollowAtOnce)
    {
        if (!_repeated.Contains(stay.Visit))
            return Repeat.None;

        var now = new EarlierStay(stay.Unit, stay.Arrival.ToUnixTimeTicks(), stay.Departure?.ToUnixTimeTicks());
        var hasEarlier = _lastByVisit.TryGetValue(stay.Visit, out var earlier);
        _lastByVisit[stay.Visit] = now;
        if (!hasEarlier)
            return Repeat.None;

        // Stays in two units that end together are moves, each with the end of the whole visit.
        var endTogether = now.DepartureTicks is not null && now.DepartureTicks == earlier.DepartureTicks;
        if (earlier.Unit != now.Unit)
            return endTogether ? Repeat.WithinHours : Repeat.None;
        if (endTogether && now.ArrivalTicks == earlier.ArrivalTicks)
            return Repeat.Copy;

        var overlap = now.ArrivalTicks < earlier.DepartureTicks && earlier.ArrivalTicks < now.DepartureTicks;
        var isSoon = Math.Abs(now.ArrivalTicks - earlier.ArrivalTicks) <= SoonAfter.BclCompatibleTicks;
        return overlap || (isSoon && !mayFollowAtOnce) ? Repeat.WithinHours : Repeat.None;
    }

    private readonly record struct EarlierStay(string Unit, long ArrivalTicks, long? DepartureTicks);
}

/// <summary>How a stay stands to an earlier one with the same id.</summary>
internal enum Repeat
{
    /// <summary>There is none, or the patient has come again.</summary>
    None,

    WithinHours,

    /// <summary>It has the same unit, arrival and departure.</summary>
    Copy,
}
