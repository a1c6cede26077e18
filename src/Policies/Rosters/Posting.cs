using System.Collections.Immutable;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Rosters;

/// <summary>A nurse on the roster. <paramref name="UsualArea"/> may be <see cref="Area.None"/>.</summary>
internal sealed record Nurse(string Id, int UsualArea, ImmutableArray<string> Skills)
{
    public bool Has(string skill) => Skills.Contains(skill, StringComparer.OrdinalIgnoreCase);
}

/// <summary>Where a nurse starts, and the area whose share they belong to. They move there once their patients have left.</summary>
internal sealed record Posting(Nurse Nurse, int Start, int Share)
{
    /// <summary>Fills a split with names: as many skills met as can be with a nurse for each, then the fewest away from their usual area.</summary>
    public static ImmutableArray<Posting> Fill(Unit unit, NurseSplit split, ImmutableArray<Nurse> roster)
    {
        var posts = Posts(unit, split);
        var skillCost = (3L * roster.Length) + 1;
        var costs = new long[roster.Length, posts.Count];
        foreach (var (row, nurse) in roster.Index())
        {
            foreach (var (column, post) in posts.Index())
            {
                costs[row, column] = (post.Skills.Count(skill => !nurse.Has(skill)) * skillCost)
                    + (nurse.UsualArea == Area.None ? 0 : (nurse.UsualArea == post.Share ? 0 : 2) + (nurse.UsualArea == post.Start ? 0 : 1));
            }
        }

        return [.. Matching.Cheapest(costs).Index().OrderBy(match => match.Item)
            .Select(match => new Posting(roster[match.Item], posts[match.Index].Start, posts[match.Index].Share))];
    }

    // An area's skills go to posts that are there all shift, one each, and double up only where such posts run out.
    private static List<(int Start, int Share, string[] Skills)> Posts(Unit unit, NurseSplit split)
    {
        var owed = new Queue<int>(split.Areas.SelectMany((area, index) => Enumerable.Repeat(index, Math.Max(0, area.Nurses - area.Starting))));
        var posts = new List<(int, int, string[])>();
        foreach (var (index, area) in split.Areas.Index())
        {
            var staying = Math.Min(area.Nurses, area.Starting);
            for (var post = 0; post < area.Starting; post++)
            {
                var skills = unit.Areas[index].Skills.Where((_, skill) => skill % Math.Max(1, staying) == post);
                posts.Add((index, post < staying ? index : owed.Dequeue(), [.. skills]));
            }
        }

        return posts;
    }
}
