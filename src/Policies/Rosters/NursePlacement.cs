using System.Collections.Immutable;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Rosters;

/// <summary>A nurse on the roster.</summary>
/// <param name="Id">Unique on the roster.</param>
/// <param name="UsualArea">May be <see cref="Area.None"/>.</param>
/// <param name="Skills">In any case.</param>
/// <param name="LastArea">Where they have patients from the plan before, if anywhere.</param>
internal sealed record Nurse(string Id, int UsualArea, ImmutableArray<string> Skills, int LastArea = Area.None)
{
    public bool Has(string skill) => Skills.Contains(skill, StringComparer.OrdinalIgnoreCase);
}

/// <summary>Where a nurse starts, and the area whose share they belong to. They move there once their patients have left.</summary>
internal sealed record NursePlacement(Nurse Nurse, int Start, int Share);

/// <summary>
/// Fills a split with names: as many skills met as can be, then the fewest away from their usual area, then from their patients.
/// </summary>
/// <remarks>
/// That is an assignment problem once it is settled which of an area's skills go to one nurse together.
/// Every grouping is tried where there are few, and otherwise the areas' groupings are improved one by one.
/// </remarks>
internal sealed class NursePlacer
{
    private const int MostGroupingsOfArea = 15;
    private const int MostWork = 4_000_000;

    private readonly ImmutableArray<Nurse> _roster;
    private readonly List<(int Start, int Share, int Place)> _posts = [];
    private readonly List<string[][]>[] _groupings;

    private NursePlacer(Unit unit, NurseSplit split, ImmutableArray<Nurse> roster)
    {
        // An area's first posts are there all shift, and carry its skills.
        _roster = roster;
        var owed = new Queue<int>(
            split.Areas.SelectMany((area, index) => Enumerable.Repeat(index, Math.Max(0, area.Nurses - area.Starting))));
        foreach (var (index, area) in split.Areas.Index())
            _posts.AddRange(
                Enumerable.Range(0, area.Starting).Select(place => (index, place < area.Nurses ? index : owed.Dequeue(), place)));
        _groupings =
        [
            .. unit.Areas.Zip(split.Areas, (area, share) => Groupings(area.Skills, Math.Max(1, Math.Min(share.Nurses, share.Starting)))),
        ];
    }

    public static ImmutableArray<NursePlacement> Fill(Unit unit, NurseSplit split, ImmutableArray<Nurse> roster)
    {
        var postings = new NursePlacer(unit, split, roster);
        return [.. postings.Best().Index().OrderBy(match => match.Item)
            .Select(match => new NursePlacement(roster[match.Item], postings._posts[match.Index].Start, postings._posts[match.Index].Share))];
    }

    /// <summary>The ways to share skills among so many nurses, the most spread out first.</summary>
    private static IEnumerable<string[][]> Partitions(ImmutableArray<string> skills, int nurses) => skills.IsEmpty ? [[]]
        : Partitions(skills[1..], nurses)
            .SelectMany(rest => Enumerable.Range(0, Math.Min(nurses, rest.Length + 1)).Reverse().Select(joined =>
                joined == rest.Length
                    ? [.. rest, [skills[0]]]
                    : rest.Select((group, index) => index == joined ? [.. group, skills[0]] : group).ToArray()));

    private List<string[][]> Groupings(ImmutableArray<string> skills, int nurses) =>
        [.. Partitions(skills, nurses)
            .Take(skills.Length <= nurses && !_roster.Any(nurse => skills.Count(nurse.Has) > 1) ? 1 : MostGroupingsOfArea)];

    private int[] Best()
    {
        var ways = _groupings.Aggregate(1.0, (count, area) => count * area.Count);
        if (ways * Math.Pow(_roster.Length + 4, 3) <= MostWork)
        {
            return _groupings.Aggregate(
                (IEnumerable<int[]>)[[]], (all, area) => all.SelectMany(some => area.Select((_, way) => (int[])[.. some, way])))
                .Select(Match).MinBy(match => match.Cost).NurseOf;
        }

        var chosen = new int[_groupings.Length];
        var best = Match(chosen);
        foreach (var (area, way) in _groupings.SelectMany((each, area) => Enumerable.Range(1, each.Count - 1).Select(way => (area, way))))
        {
            int[] tried = [.. chosen[..area], way, .. chosen[(area + 1)..]];
            if (Match(tried) is var match && match.Cost < best.Cost)
                (best, chosen) = (match, tried);
        }

        return best.NurseOf;
    }

    private (int[] NurseOf, long Cost) Match(int[] ways)
    {
        var move = _roster.Length + 1L;
        var skill = 4 * move * move;
        var costs = new long[_roster.Length, _posts.Count];
        foreach (var (column, (start, share, place)) in _posts.Index())
        {
            var skills = _groupings[start][ways[start]].ElementAtOrDefault(place) ?? [];
            foreach (var (row, nurse) in _roster.Index())
            {
                costs[row, column] = (skills.Length == 0 ? 0 : skills.Count(needed => !nurse.Has(needed)) * skill)
                    + (nurse.UsualArea == Area.None ? 0 : move * ((nurse.UsualArea == share ? 0 : 2) + (nurse.UsualArea == start ? 0 : 1)))
                    + (nurse.LastArea == Area.None || nurse.LastArea == start ? 0 : 1);
            }
        }

        var nurseOf = AssignmentSolver.Cheapest(costs);
        return (nurseOf, nurseOf.Select((row, column) => costs[row, column]).Sum());
    }
}
