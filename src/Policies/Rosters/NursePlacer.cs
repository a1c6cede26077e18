using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Policies.Rosters;

/// <summary>
/// Fills a split with names: as many skills met as can be, then the fewest away from their usual area, then from their patients.
/// </summary>
/// <remarks>
/// That is an assignment problem once it is settled which of an area's skills go to one nurse together.
/// Every combination of the areas' groupings is tried where there are few, and otherwise they are improved one area at a time.
/// </remarks>
internal sealed class NursePlacer
{
    // Every combination is tried within this many steps. A matching takes about the cube of the roster's size, plus a little to set up.
    private const int MaxExhaustiveSteps = 4_000_000;
    private const int MatchingOverhead = 4;

    private const long LeavingPatientsCost = 1;

    private readonly ImmutableArray<Nurse> _roster;
    private readonly List<Post> _posts;
    private readonly List<SkillGrouping>[] _groupingsByArea;
    private readonly long _startingAwayCost;
    private readonly long _belongingAwayCost;
    private readonly long _missingSkillCost;

    private NursePlacer(Unit unit, NurseSplit split, ImmutableArray<Nurse> roster)
    {
        _roster = roster;
        _posts = PostsOf(split);
        _groupingsByArea = [.. unit.Areas.Zip(split.Areas, GroupingsOf)];

        // One miss of an aim costs more than the whole roster's misses of the aims below it.
        var moreThanRoster = roster.Length + 1L;
        _startingAwayCost = moreThanRoster * LeavingPatientsCost;
        _belongingAwayCost = 2 * _startingAwayCost;
        _missingSkillCost = 4 * moreThanRoster * _startingAwayCost;
    }

    /// <summary>A placement for each nurse, in the roster's order.</summary>
    public static ImmutableArray<NursePlacement> Place(Unit unit, NurseSplit split, ImmutableArray<Nurse> roster)
    {
        var placer = new NursePlacer(unit, split, roster);
        var best = placer.CanTryEveryCombination() ? placer.BestOfEveryCombination() : placer.BestAreaByArea();

        var placements = new NursePlacement[roster.Length];
        foreach (var (postIndex, nurse) in best.NurseOfPost.Index())
        {
            var post = placer._posts[postIndex];
            placements[nurse] = new NursePlacement(roster[nurse], post.StartArea, post.ShareArea);
        }

        return [.. placements];
    }

    /// <summary>An area's first posts are there all shift. Any beyond its share belong to an area that starts short of its own.</summary>
    private static List<Post> PostsOf(NurseSplit split)
    {
        var areasOwedANurse = new Queue<int>();
        foreach (var (area, share) in split.Areas.Index())
        {
            for (var count = share.Starting; count < share.Nurses; count++)
                areasOwedANurse.Enqueue(area);
        }

        var posts = new List<Post>();
        foreach (var (area, share) in split.Areas.Index())
        {
            for (var position = 0; position < share.Starting; position++)
            {
                var shareArea = position < share.Nurses ? area : areasOwedANurse.Dequeue();
                posts.Add(new Post(area, shareArea, position));
            }
        }

        return posts;
    }

    // The posts that are there all shift carry the skills.
    private List<SkillGrouping> GroupingsOf(Area area, AreaShare share)
    {
        var nursesAllShift = Math.Min(share.Nurses, share.Starting);
        return SkillGrouping.Candidates(area.Skills, Math.Max(1, nursesAllShift), _roster);
    }

    private bool CanTryEveryCombination()
    {
        var combinations = _groupingsByArea.Aggregate(1.0, (count, groupings) => count * groupings.Count);
        var stepsEach = Math.Pow(_roster.Length + MatchingOverhead, 3);
        return combinations * stepsEach <= MaxExhaustiveSteps;
    }

    private Matching BestOfEveryCombination() => CombinationsAfter(chosen: []).Select(Match).MinBy(matching => matching.Cost);

    /// <summary>Every way to choose a grouping for the remaining areas, given those chosen for the first.</summary>
    private IEnumerable<SkillGrouping[]> CombinationsAfter(SkillGrouping[] chosen)
    {
        if (chosen.Length == _groupingsByArea.Length)
            return [chosen];

        return _groupingsByArea[chosen.Length].SelectMany(next => CombinationsAfter([.. chosen, next]));
    }

    private Matching BestAreaByArea()
    {
        SkillGrouping[] chosen = [.. _groupingsByArea.Select(groupings => groupings[0])];
        var best = Match(chosen);
        for (var area = 0; area < chosen.Length; area++)
        {
            foreach (var grouping in _groupingsByArea[area].Skip(1))
            {
                SkillGrouping[] tried = [.. chosen];
                tried[area] = grouping;

                var matching = Match(tried);
                if (matching.Cost < best.Cost)
                {
                    best = matching;
                    chosen = tried;
                }
            }
        }

        return best;
    }

    private Matching Match(SkillGrouping[] groupingByArea)
    {
        var costs = new long[_roster.Length, _posts.Count];
        foreach (var (column, post) in _posts.Index())
        {
            var skills = groupingByArea[post.StartArea].SkillsAt(post.Position);
            for (var row = 0; row < _roster.Length; row++)
                costs[row, column] = CostOf(_roster[row], post, skills);
        }

        var nurseOfPost = AssignmentSolver.Cheapest(costs);
        var totalCost = nurseOfPost.Select((row, column) => costs[row, column]).Sum();
        return new Matching(nurseOfPost, totalCost);
    }

    private long CostOf(Nurse nurse, Post post, string[] skills)
    {
        var cost = 0L;
        foreach (var skill in skills)
        {
            if (!nurse.HasSkill(skill))
                cost += _missingSkillCost;
        }

        if (IsAway(nurse.UsualArea, post.ShareArea))
            cost += _belongingAwayCost;
        if (IsAway(nurse.UsualArea, post.StartArea))
            cost += _startingAwayCost;
        if (IsAway(nurse.LastArea, post.StartArea))
            cost += LeavingPatientsCost;

        return cost;
    }

    private static bool IsAway(int ownArea, int area) => ownArea != Area.None && ownArea != area;

    /// <summary>A place in the split for one nurse.</summary>
    /// <param name="StartArea">Where the nurse starts.</param>
    /// <param name="ShareArea">The area whose share they belong to.</param>
    /// <param name="Position">Among the posts that start in the same area, from 0.</param>
    private readonly record struct Post(int StartArea, int ShareArea, int Position);

    private readonly record struct Matching(int[] NurseOfPost, long Cost);
}
