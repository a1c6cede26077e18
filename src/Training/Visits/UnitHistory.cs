using Hospital.DecisionEngine.Events;

namespace Hospital.Training.Visits;

/// <summary>Picks out of a site's events those from which one unit's stays follow.</summary>
internal static class UnitHistory
{
    /// <param name="unit">Its id.</param>
    /// <param name="siteEvents">Gone through again only if there are requests, since what befalls a boarder anywhere bears on it.</param>
    public static List<UnitEvent> Of(string unit, IEnumerable<UnitEvent> siteEvents)
    {
        var own = new List<UnitEvent>();
        var boarders = new HashSet<string>();
        foreach (var unitEvent in siteEvents)
        {
            if (IsOwn(unitEvent))
                own.Add(unitEvent);
            if (unitEvent is BedRequest request)
                boarders.Add(request.Visit);
        }

        return boarders.Count == 0 ? own : [.. siteEvents.Where(unitEvent => IsOwn(unitEvent) || MayBeOfBoarder(unitEvent))];

        bool IsOwn(UnitEvent unitEvent) => unitEvent.Unit == unit || unitEvent is Retraction;

        bool MayBeOfBoarder(UnitEvent unitEvent) =>
            unitEvent is VisitEvent visitEvent ? boarders.Contains(visitEvent.Visit) : unitEvent is CensusTaken;
    }
}
