using System.Collections.Immutable;

namespace Hospital.Policies.Sites;

/// <summary>Which of a site's units send patients to each other, by their classes' <c>next</c>.</summary>
internal static class Connections
{
    public static bool SendsTo(this Unit from, Unit to) =>
        from.Classes.Any(patients => patients.Next.Any(next => to.GoesBy(next.Unit)));

    public static bool IsConnected(this Site site, Unit unit) => site.Units.Any(other => AreNeighbours(unit, other));

    /// <summary>A unit and all that are tied to it, directly or not, in listed order.</summary>
    public static ImmutableArray<Unit> ConnectedUnits(this Site site, Unit unit)
    {
        var found = new HashSet<string> { unit.Id };
        var toVisit = new Queue<Unit>([unit]);
        while (toVisit.TryDequeue(out var visited))
        {
            foreach (var other in site.Units)
            {
                if (AreNeighbours(visited, other) && found.Add(other.Id))
                    toVisit.Enqueue(other);
            }
        }

        return [.. site.Units.Where(other => found.Contains(other.Id))];
    }

    private static bool AreNeighbours(Unit one, Unit other) => one.SendsTo(other) || other.SendsTo(one);
}
